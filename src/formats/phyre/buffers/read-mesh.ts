import type { Geometry } from '../../../asset/model/model';
import { FormatError } from '../../../binary/format-error';
import { NUMBER_FIELDS } from '../../../binary/struct/number-arrays';
import type { NodeRef } from '../../../binary/tree/tree-node';
import { stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import { readJson } from '../../shared/text/json';
import { readTriangles } from '../indices';
import { readInfluences, readVertices, vertexField, type Streams } from '../vertex-streams';
import { readFmt, type Fmt, type FmtBuffer } from './read-fmt';

/** One `.fmt` with the files that share its stem. */
export interface RawMesh {
  name: string;
  geometry: Geometry;
  /** The name of each joint that the geometry's influences use. */
  groups: string[];
  material?: string;
  source: NodeRef;
}

type Parser<T> = (context: DecodeContext) => Promise<T>;
const MAX_GROUPS = 0xffff;

/** Reads the files beside a `.fmt`. The one that the user opened is read in its own context. */
class Companions {
  constructor(
    private readonly context: DecodeContext,
    private readonly opened?: DecodeContext,
  ) {}

  async read<T>(extension: string, role: string, parse: Parser<T>, optional = true) {
    const name = `${stemOf(this.context.file.path)}.${extension}`;
    const file = await this.context.find({ name, role, paths: [`./${name}`], optional });
    if (file && file === this.opened?.file) return parse(this.opened);
    return file && this.context.read(file, parse);
  }

  async require<T>(extension: string, role: string, parse: Parser<T>): Promise<T> {
    const result = await this.read(extension, role, parse, false);
    if (result !== undefined) return result;
    const name = `${stemOf(this.context.file.path)}.${extension}`;
    throw new FormatError(`the mesh needs its ${role}, ${name}`, {}, 'unreadable');
  }
}

async function readVertexBuffer(context: DecodeContext, { elements, stride }: FmtBuffer) {
  const reader = await context.reader();
  const count = Math.floor(reader.remaining / stride);
  if (reader.remaining % stride !== 0) {
    const message = `${reader.remaining} bytes are no whole number of vertices of ${stride} bytes`;
    context.report('warning', 'count-mismatch', message);
  }
  const { bytes, path } = reader.stored('vertices', vertexField(elements, stride), count, true);
  return elements.map((element) => ({
    bytes,
    stride,
    count,
    array: context.ref(path),
    ...element,
  }));
}

async function readIndexBuffer(context: DecodeContext, { indexType, topology }: Fmt) {
  const reader = await context.reader();
  const count = Math.floor(reader.remaining / NUMBER_FIELDS[indexType].size);
  return readTriangles(context, reader, { type: indexType, count, topology });
}

async function readGroupNames(context: DecodeContext): Promise<Map<number, string>> {
  const entries = (await readJson(context)).entries();
  return new Map(entries.map(([name, index]) => [index.count(), name]));
}

async function readMaterialName(context: DecodeContext): Promise<string> {
  return (await readJson(context)).get('material').string();
}

/** Numbers the named groups first, and then those that only the vertices use. */
function weighGroups(streams: Streams, count: number, names = new Map<number, string>()) {
  const groups = [...names.values()];
  const joints = new Map([...names.keys()].map((stored, joint) => [stored, joint]));
  const influences = readInfluences(streams, count, (stored) => {
    if (!joints.has(stored) && groups.length < MAX_GROUPS) {
      joints.set(stored, groups.push(`group ${stored}`) - 1);
    }
    return joints.get(stored);
  });
  return { influences, groups: influences ? groups : [] };
}

export async function readRawMesh(
  context: DecodeContext,
  opened?: DecodeContext,
): Promise<RawMesh> {
  const fmt = await readFmt(context);
  const companions = new Companions(context, opened);
  const buffers = [];
  for (const buffer of fmt.buffers) {
    const parse = (file: DecodeContext) => readVertexBuffer(file, buffer);
    buffers.push(await companions.require(buffer.extension, 'vertex buffer', parse));
  }
  const all = buffers.flat().sort((a, b) => a.index - b.index);
  const position = all.find(({ semantic }) => semantic === 'POSITION');
  if (!position) throw new FormatError('expected a POSITION element', { field: 'elements' });

  const { count, array } = position;
  const named = (wanted: RegExp) =>
    all.filter((stream) => wanted.test(stream.semantic) && stream.count >= count);
  const streams: Streams = {
    position,
    normal: named(/^NORMAL$/).at(0),
    color: named(/^COLOR$/).at(0),
    uvs: named(/^TEXCOORD$/),
    joints: named(/^BLENDINDICES$/).at(0),
    weights: named(/^BLENDWEIGHTS?$/).at(0),
  };
  const vertices = readVertices(streams, count, new Budget('the mesh'));
  const triangles = await companions.require('ib', 'index buffer', (ib) =>
    readIndexBuffer(ib, fmt),
  );
  const names = await companions.read('vgmap', 'vertex groups', readGroupNames);
  const { influences, groups } = weighGroups(streams, count, names);
  return {
    name: stemOf(context.file.path),
    geometry: { ...vertices, ...triangles, influences, vertexSource: { array } },
    groups,
    material: await companions.read('material', 'material', readMaterialName),
    source: context.ref('elements'),
  };
}
