import draco3d from 'draco3d';
import { MeshoptEncoder } from 'meshoptimizer/encoder';
import { describe, expect, it } from 'vitest';
import { ByteWriter } from '../../../fixtures/byte-writer';
import { morphingTriangle, writeGlb } from '../../../fixtures/gltf';
import { codesOf, codesWhenCut, fieldOf, measuresOf, modelOf, open } from '../../../fixtures/open';
import { rounded } from '../../../fixtures/pose';

const { document, binary } = morphingTriangle();
const POSITIONS = { componentType: 5126, type: 'VEC3', count: 3 };
const openWith = (changes, bytes = binary) =>
  open({ 'a.glb': writeGlb({ ...document, ...changes }, bytes) });

describe('glTF', () => {
  it('plays a sparse morph target along a spline', async () => {
    const opened = await openWith({});
    expect((await measuresOf(opened)).area).toBe(2);
    expect((await measuresOf(opened, { time: 0.25 })).area).toBeCloseTo(2 + 2 * 0.15625);
  });

  it('links indices, and leads from a vertex to its bytes', async () => {
    const opened = await openWith({});
    expect(fieldOf(opened, 'json.nodes[0].mesh').link).toEqual({ path: 'json.meshes[0]' });
    const { array } = modelOf(opened).meshes[0].geometry.vertexSource;
    expect(fieldOf(opened, `${array.path}[1]`)).toMatchObject({ value: [2, 0, 0], length: 12 });
  });

  it('reads past a leading comment, and warns of a legacy code page', async () => {
    const text = '// mine\n{"asset": {"version": "2.0"}, "nodes": [{"name": "tête"}]}';
    const opened = await open({ 'a.gltf': Buffer.from(text, 'latin1') });
    expect(modelOf(opened).nodes[0].name).toBe('tête');
    expect(codesOf(opened)).toEqual(['not-unicode']);
  });

  it('unpacks meshopt', async () => {
    await MeshoptEncoder.ready;
    const packed = MeshoptEncoder.encodeGltfBuffer(binary.slice(0, 36), 3, 12, 'ATTRIBUTES');
    const meshopt = {
      buffer: 0,
      byteLength: packed.length,
      byteStride: 12,
      count: 3,
      mode: 'ATTRIBUTES',
    };
    const opened = await openWith(
      {
        bufferViews: [{ extensions: { EXT_meshopt_compression: meshopt } }],
        accessors: [{ ...POSITIONS, bufferView: 0 }],
        meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
        animations: [],
      },
      packed,
    );
    expect((await measuresOf(opened)).area).toBe(2);
  });

  it('unpacks Draco', async () => {
    const draco = await draco3d.createEncoderModule({});
    const [builder, mesh, out] = [
      new draco.MeshBuilder(),
      new draco.Mesh(),
      new draco.DracoInt8Array(),
    ];
    builder.AddFacesToMesh(mesh, 1, Uint32Array.of(0, 1, 2));
    builder.AddFloatAttributeToMesh(
      mesh,
      draco.POSITION,
      3,
      3,
      new Float32Array(binary.buffer, 0, 9),
    );
    const length = new draco.Encoder().EncodeMeshToDracoBuffer(mesh, out);
    const attributes = { POSITION: 0 };
    const opened = await openWith(
      {
        bufferViews: [{ buffer: 0, byteLength: length }],
        accessors: [POSITIONS],
        meshes: [
          {
            primitives: [
              {
                attributes,
                extensions: { KHR_draco_mesh_compression: { bufferView: 0, attributes } },
              },
            ],
          },
        ],
        animations: [],
      },
      Uint8Array.from({ length }, (_, i) => out.GetValue(i)),
    );
    expect((await measuresOf(opened)).area).toBeCloseTo(2);
  });

  it('checks counts before it allocates', async () => {
    const opened = await openWith({
      accessors: document.accessors.with(0, { ...POSITIONS, count: 2 ** 40 }),
    });
    expect(codesOf(opened)).toEqual(['too-large']);
    expect(await codesWhenCut('a.glb', writeGlb(document, binary))).not.toContain('internal');
  });
});

it('scales normalised accessors, interleaved or not', async () => {
  const vertex = (x, y, u) => new ByteWriter().i16(x, y, 0, 0).u8(u, 51, 0, 0).finish();
  const bytes = Buffer.concat([vertex(-32768, 0, 0), vertex(32767, 0, 255), vertex(0, 16384, 0)]);
  const accessor = { bufferView: 0, count: 3, normalized: true };
  const changes = {
    bufferViews: [{ buffer: 0, byteLength: bytes.length, byteStride: 12 }],
    accessors: [
      { ...accessor, componentType: 5122, type: 'VEC3' },
      { ...accessor, componentType: 5121, type: 'VEC2', byteOffset: 8 },
    ],
    meshes: [{ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 } }] }],
    animations: [],
  };
  const { positions, uvs } = modelOf(await openWith(changes, bytes)).meshes[0].geometry;
  expect(positions[0]).toBe(-1);
  expect(rounded(positions)).toEqual([-1, 0, 0, 1, 0, 0, 0, 0.5, 0]);
  expect(rounded(uvs[0])).toEqual([0, 0.2, 1, 0.2, 0, 0.2]);
});
