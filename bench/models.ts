import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeMd3 } from '../fixtures/md3';
import { modelOf, treeOf } from '../fixtures/open';
import type { CorpusCase } from '../scripts/corpus';
import type { LazyModel } from '../src/asset/model/model';
import { openAsset } from '../src/engine/open-asset';

/** A file that is opened alone. */
export type NamedFile = [name: string, bytes: Uint8Array];

export function readNamed(path: string): NamedFile {
  return [basename(path), new Uint8Array(readFileSync(path))];
}

/** The files that these cases open, each once, but for those inside archives. */
export function filesOf(cases: CorpusCase[]): NamedFile[] {
  const loose = cases.filter(({ open }) => !/\.(pk3|zip)\//.test(open));
  return [...new Set(loose.map(({ dir, open }) => join(dir, open)))].map(readNamed);
}

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function stripPositions(vertices: number): number[] {
  return times(vertices, (i) => [i >> 1, i & 1, 0]).flat();
}

export function stripTriangles(vertices: number): number[] {
  return times(vertices - 2, (i) => [i, i + 1, i + 2]).flat();
}

export function stripMd3(frameCount: number): Uint8Array {
  const count = 800;
  const frames = times(frameCount, () => stripPositions(count));
  const [triangles, uvs] = [stripTriangles(count), times(count * 2, () => 0)];
  return writeMd3({ surfaces: [{ name: 'strip', shader: '', triangles, uvs, frames }] });
}

/** Puts the file in a tree, as a peer is handed its bytes. The result decodes it anew each time. */
export function decoderFor([path, bytes]: NamedFile): () => Promise<LazyModel> {
  const files = treeOf({ [path]: bytes });
  return () => openAsset(files, { path }).then(modelOf);
}
