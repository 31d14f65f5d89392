import { FormatError } from '../../binary/format-error';
import { hexOf } from '../../binary/struct/annotations';
import type { Field } from '../../binary/struct/field';
import { toNumberArray } from '../../binary/struct/number-arrays';
import type { RecordReader } from '../../binary/struct/record-reader';
import { u16, u32, u8 } from '../../binary/struct/scalars';
import type { DecodeContext } from '../format';
import { InterleavedBuffer } from '../shared/geometry/interleaved';
import { VERTEX_WIDTH, type MeshData } from './mesh-data';
import {
  Flags,
  LONG,
  LONG_INDICES,
  Material,
  Matrix,
  NO_KEY,
  SDK_LIMIT,
  SECTIONS,
  SHORT,
  shortString,
  Version,
  Vertex,
} from './o3d-layout';

class SectionReader {
  readonly seen = new Set<string>();

  constructor(
    private readonly context: DecodeContext,
    private readonly mesh: MeshData,
    private readonly count: Field<number>,
    private readonly index: typeof SHORT,
  ) {}

  get hasGeometry(): boolean {
    return this.seen.has('vertices') && this.seen.has('triangles');
  }

  /** Reads the next section. As the game does, it skips bytes that are no section's tag. */
  next(reader: RecordReader): void {
    const { bytes, offset } = reader.cursor;
    const opensSection = (tag: number) => tag in SECTIONS && !this.seen.has(SECTIONS[tag]);
    if (opensSection(bytes[offset])) {
      const name = SECTIONS[bytes[offset]];
      const section = reader.group(name, 'section');
      section.read('tag', hexOf(u8));
      this[name](section);
      this.seen.add(name);
      return;
    }
    const found = bytes.subarray(offset).findIndex(opensSection);
    const { length } = reader.bytes('skipped', found < 0 ? reader.remaining : found);
    const message = `${length} bytes belong to no section, and are skipped`;
    this.context.report('warning', 'skipped-bytes', message, { offset });
  }

  private vertices(section: RecordReader): void {
    const { bytes } = section.stored('list', Vertex, section.read('count', this.count), true);
    this.mesh.vertices = toNumberArray('f32', bytes);
  }

  private triangles(section: RecordReader): void {
    const { triangle, type } = this.index;
    const { bytes } = section.stored('list', triangle, section.read('count', this.count), true);
    const rows = new InterleavedBuffer(bytes, triangle.size);
    this.mesh.indices = rows.integers(triangle.offsets.corners, type, 3);
    this.mesh.triangleMaterials = rows.integers(triangle.offsets.material, 'u16');
  }

  private materials(section: RecordReader): void {
    const count = section.read('count', u16);
    const rows = section.rows('list', `Material[${count}]`);
    for (let slot = 0; slot < count; slot++) {
      const source = this.context.ref(`${rows.tree.path}[${slot}]`);
      this.mesh.materials.push({ ...rows.read('', Material), source });
    }
  }

  private pivot(section: RecordReader): void {
    const matrix = section.read('matrix', Matrix);
    this.mesh.pivot = { matrix, source: this.context.ref(section.pathOf('matrix')) };
  }

  private bones(section: RecordReader): void {
    const { weight, type } = this.index;
    section.list('list', section.read('count', u16), (bone) => {
      const name = (bone.tree.node.meaning = bone.read('name', shortString));
      const count = bone.read('weightCount', u16);
      const rows = new InterleavedBuffer(
        bone.stored('weights', weight, count, true).bytes,
        weight.size,
      );
      const vertices = rows.integers(weight.offsets.vertex, type);
      const weights = rows.floats(weight.offsets.weight, 'f32', 1);
      this.mesh.bones.push({ name, vertices, weights, source: this.context.ref(bone.tree.path) });
    });
  }
}

function protectedError({ version, vertices, indices, materials }: MeshData): FormatError {
  const textures = [...new Set(materials.map(({ texture }) => texture))].filter(Boolean);
  const message =
    'this mesh is protected: its vertices are scrambled, so it is not drawn, and Rigscope does ' +
    `not remove the protection (version ${version}, ${vertices.length / VERTEX_WIDTH} vertices, ` +
    `${indices.length / 3} triangles, textures: ${textures.join(', ') || 'none'})`;
  return new FormatError(message, { field: 'header.key' }, 'protected');
}

function reportSize(context: DecodeContext, mesh: MeshData): void {
  const counts = {
    vertices: mesh.vertices.length / VERTEX_WIDTH,
    triangles: mesh.triangleMaterials.length,
  };
  for (const [name, count] of Object.entries(counts)) {
    if (count <= SDK_LIMIT) continue;
    const message = `${count} ${name} are more than the ${SDK_LIMIT} that the OMSI SDK allows`;
    context.report('warning', 'over-sdk-limit', message, { field: `${name}.count` });
  }
}

export async function readO3d(context: DecodeContext): Promise<MeshData> {
  const reader = await context.reader();
  const header = reader.group('header', 'Header');
  header.read('magic', hexOf(u16));
  const version = header.read('version', Version);
  // One family of tools takes version 3 to have the header of version 1.
  const isShort = version === 1 || (version === 3 && SECTIONS[header.peek(u8)] === 'vertices');
  const flags = isShort ? 0 : header.read('flags', Flags);
  const key = version >= 4 ? header.read('key', hexOf(u32)) : NO_KEY;

  const mesh: MeshData = {
    version: String(version),
    vertices: new Float32Array(),
    indices: new Uint32Array(),
    triangleMaterials: new Uint32Array(),
    materials: [],
    bones: [],
    rows: { vertices: context.ref('vertices.list'), triangles: context.ref('triangles.list') },
  };
  const index = flags & LONG_INDICES ? LONG : SHORT;
  const sections = new SectionReader(context, mesh, isShort ? u16 : u32, index);
  while (!sections.hasGeometry) {
    if (reader.remaining === 0) {
      const message = 'expected a vertex section and a triangle section, but the file ends';
      throw new FormatError(message, { offset: reader.offset });
    }
    sections.next(reader);
  }
  context.attempt('the rest of the mesh', () => {
    while (reader.remaining > 0) sections.next(reader);
  });
  if (key !== NO_KEY) throw protectedError(mesh);
  reportSize(context, mesh);
  return mesh;
}
