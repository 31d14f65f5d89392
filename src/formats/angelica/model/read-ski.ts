import { colorOf, fileName, indexInto } from '../../../binary/struct/annotations';
import { rawBytes, struct, vector } from '../../../binary/struct/composites';
import type { RecordReader, StoredArray } from '../../../binary/struct/record-reader';
import { f32, i32, u32, u8 } from '../../../binary/struct/scalars';
import { cString } from '../../../binary/struct/strings';
import type { DecodeContext } from '../../format';
import { GBK } from '../conventions';
import { count, engineReader, magic, mentions, readRest, text } from './fields';

const BONE_NAMES_VERSION = 9;
const TANGENTS_VERSION = 100;

const Header = struct('Header', {
  magic: magic('IKSA'),
  version: u32,
  skinnedMeshCount: count,
  rigidMeshCount: count,
  morphSkinnedMeshCount: i32,
  morphRigidMeshCount: i32,
  textureCount: count,
  materialCount: count,
  skinBoneCount: i32,
  minimumWeight: f32,
  skeletonBoneCount: i32,
  suppleMeshCount: i32,
  muscleMeshCount: i32,
  reserved: rawBytes(52),
});

const color = colorOf(vector(f32, 4));
const Material = struct('Material', {
  name: cString(GBK),
  ambient: color,
  diffuse: color,
  emissive: color,
  specular: color,
  power: f32,
  twoSided: u8,
});

const position = vector(f32, 3);
const surface = { normal: vector(f32, 3), uv: vector(f32, 2) };
const RigidVertex = struct('RigidVertex', { position, ...surface });
const SkinnedVertex = struct('SkinnedVertex', {
  position,
  weights: vector(f32, 3),
  bones: vector(u8, 4),
  ...surface,
});

export interface SkiMesh {
  name: string;
  path: string;
  /** Set for a rigid mesh. */
  bone?: number;
  texture: number;
  material: number;
  vertices: StoredArray<unknown>;
  indices: Uint16Array;
}

function readMesh(row: RecordReader, version: number, isRigid: boolean): SkiMesh {
  const name = (row.tree.node.meaning = row.read('name', text));
  const bone = isRigid ? row.read('bone', i32) : undefined;
  const texture = row.read('texture', indexInto(i32, 'textures'));
  const material = row.read('material', indexInto(i32, 'materials'));
  const vertexCount = row.read('vertexCount', count);
  const indexCount = row.read('indexCount', count);
  const vertices = row.stored('vertices', isRigid ? RigidVertex : SkinnedVertex, vertexCount, true);
  const indices = row.numbers('triangles', 'u16', Math.floor(indexCount / 3), 3);
  if (indexCount % 3 !== 0) row.storedNumbers('spareIndices', 'u16', indexCount % 3);
  if (version >= TANGENTS_VERSION) row.storedNumbers('tangents', 'f32', vertexCount, 4);
  return { name, path: row.tree.path, bone, texture, material, vertices, indices };
}

export async function readSki(context: DecodeContext) {
  const reader = await engineReader(context);
  const header = reader.read('header', Header);
  const { version } = header;
  const nameCount = version >= BONE_NAMES_VERSION ? header.skinBoneCount : 0;
  const boneNames = nameCount > 0 ? reader.array('boneNames', text, nameCount) : undefined;
  const textures = reader.array('textures', fileName(text), header.textureCount);
  const materials = reader.array('materials', Material, header.materialCount);

  const meshes: SkiMesh[] = [];
  try {
    const readRow = (isRigid: boolean) => (row: RecordReader) =>
      meshes.push(readMesh(row, version, isRigid));
    reader.list('skinnedMeshes', header.skinnedMeshCount, readRow(false));
    reader.list('rigidMeshes', header.rigidMeshCount, readRow(true));
    readRest(reader);
  } catch (error) {
    if (meshes.length === 0) throw error;
    context.attempt('the remaining meshes', () => {
      throw error;
    });
  }
  const { morphSkinnedMeshCount, morphRigidMeshCount, suppleMeshCount, muscleMeshCount } = header;
  const rare = morphSkinnedMeshCount + morphRigidMeshCount + suppleMeshCount + muscleMeshCount;
  if (rare > 0) {
    const message = `${rare} morph, supple or muscle meshes are not read`;
    context.report('warning', 'unsupported', message, { field: 'header' });
  }
  const named = mentions(textures, 'textures');
  return { context, version, boneNames, textures: named, materials, meshes };
}

export type Ski = Awaited<ReturnType<typeof readSki>>;
