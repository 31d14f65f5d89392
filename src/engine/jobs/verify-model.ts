import { measure } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import { FormatError } from '../../binary/format-error';
import type { WrittenModel } from '../../export/model-writer';
import { memorySource } from '../../files/byte-source';
import { createFileTree } from '../create-file-tree';
import { openAsset } from '../open-asset';

/** Single precision and seven-digit text, as a share of the model's size and place. */
const ROUNDING = 1e-3;

export interface Expected {
  triangles: number;
  /** The extents at rest, in the target's unit and in any order. */
  size: number[];
}

const ascending = (values: number[]) => values.toSorted((a, b) => a - b);

/** Opens a written model with its companions, and throws unless it has the expected shape. */
export async function verifyModel(
  name: string,
  written: WrittenModel,
  expected: Expected,
): Promise<void> {
  const files = createFileTree();
  files.add(
    [{ name, bytes: written.bytes }, ...written.companions].map(({ name, bytes }) => ({
      path: name,
      size: bytes.length,
      open: () => Promise.resolve(memorySource(bytes)),
    })),
  );
  const { asset, content } = await openAsset(files, { path: name });
  const fail = (reason: string) =>
    new Error(`the written file does not read back right: ${reason}`);
  if (asset.failure?.code === 'too-large')
    throw new FormatError(asset.failure.message, {}, 'too-large');
  if (!content.model) throw fail(asset.failure?.message ?? 'it has no model');

  const { triangles, bounds } = measure(new Pose(content.model));
  if (triangles !== expected.triangles)
    throw fail(`it has ${triangles} triangles, not ${expected.triangles}`);
  const [found, wanted] = [ascending(bounds.size), ascending(expected.size)];
  const slack =
    (written.tolerance ?? 0) * 2 + ROUNDING * Math.max(wanted[2], ...bounds.center.map(Math.abs));
  if (found.some((extent, axis) => !(Math.abs(extent - wanted[axis]) <= slack))) {
    throw fail(`its size is ${found.join(' × ')}, not ${wanted.join(' × ')}`);
  }
}
