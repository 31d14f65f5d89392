import { createMaterial, type Material } from '../../../asset/model/material';
import type { Geometry, Influences, LazyModel } from '../../../asset/model/model';
import { toNumberArray } from '../../../binary/struct/number-arrays';
import { stemOf } from '../../../files/paths';
import { linearRgb } from '../../shared/authoring';
import type { TextureSet } from '../../shared/companions/textures';
import { textureRequest } from '../game-paths';
import type { Ski, SkiMesh } from './read-ski';
import type { Rig } from './rig';

/** Where things lie in a vertex, in floats. The normal and the UV are always its last five. */
const WEIGHTS_AT = 3;
const BONES_AT = 6;
const SURFACE_FLOATS = 5;
const SKINNED_FLOATS = 12;
const RIGID_FLOATS = 8;
/** Low, since the fringes of hair and leaves are half clear. */
const ALPHA_CUTOFF = 0.33;

function column(floats: Float32Array, stride: number, start: number, width: number) {
  const values = new Float32Array((floats.length / stride) * width);
  for (let from = start, to = 0; to < values.length; from += stride) {
    for (let c = 0; c < width; c++) values[to++] = floats[from + c];
  }
  return values;
}

/** The skeleton's joint for each value of a vertex's bone byte. */
function jointTable({ boneNames, context }: Ski, { bon }: Rig): Uint16Array {
  const modelFrame = bon.bones.length;
  const table = Uint16Array.from({ length: 256 }, (_, byte) => byte);
  if (!boneNames) return table;
  const byName = new Map(bon.bones.map(({ name }, index) => [name.toLowerCase(), index]));
  const joints = boneNames.slice(0, table.length).map((name, index) => {
    const joint = byName.get(name.toLowerCase());
    if (joint !== undefined) return joint;
    const field = `boneNames[${index}]`;
    context.report('warning', 'unknown-bone', `the skeleton has no bone "${name}"`, { field });
    return modelFrame;
  });
  table.fill(modelFrame).set(joints);
  return table;
}

function skinnedInfluences({ vertices }: SkiMesh, floats: Float32Array, table: Uint16Array) {
  const joints = new Uint16Array(vertices.count * 4);
  const weights = new Float32Array(vertices.count * 4);
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    const at = vertex * SKINNED_FLOATS;
    let rest = 1;
    for (let slot = 0; slot < 4; slot++) {
      // What the stored three leave over is the fourth weight, unless it is only rounding.
      const weight = slot < 3 ? floats[at + WEIGHTS_AT + slot] : rest;
      rest -= weight;
      if (!(weight > 1e-5)) continue;
      weights[vertex * 4 + slot] = weight;
      joints[vertex * 4 + slot] = table[vertices.bytes[(at + BONES_AT) * 4 + slot]];
    }
  }
  return { perVertex: 4, joints, weights };
}

/** A rigid mesh is in model space too, and names a bone of the skeleton in every version. */
function rigidInfluences({ vertices }: SkiMesh, joint: number): Influences {
  const joints = new Uint16Array(vertices.count).fill(joint);
  return { perVertex: 1, joints, weights: new Float32Array(vertices.count).fill(1) };
}

function createGeometry(ski: Ski, mesh: SkiMesh, floats: Float32Array): Geometry {
  const stride = mesh.bone === undefined ? SKINNED_FLOATS : RIGID_FLOATS;
  return {
    positions: column(floats, stride, 0, 3),
    normals: column(floats, stride, stride - SURFACE_FLOATS, 3),
    uvs: [column(floats, stride, stride - 2, 2)],
    indices: mesh.indices,
    vertexSource: { array: ski.context.ref(mesh.vertices.path) },
    triangleSource: { array: ski.context.ref(`${mesh.path}.triangles`) },
  };
}

function createSurface(ski: Ski, mesh: SkiMesh, texture: number | undefined): Material {
  const textureName = mesh.texture < 0 ? undefined : ski.textures.at(mesh.texture)?.value;
  const material = createMaterial(textureName ?? mesh.name);
  if (texture !== undefined) material.maps.baseColor = { texture };
  const stored = mesh.material < 0 ? undefined : ski.materials.at(mesh.material);
  if (!stored) return material;
  const { name, diffuse, emissive, twoSided } = stored;
  return {
    ...material,
    name: name.replace(/^MATERIAL: */, '') || material.name,
    baseColor: [...linearRgb(diffuse), 1],
    emissive: linearRgb(emissive),
    // The fixed pipeline multiplies the emissive colour by the texture as well.
    maps: texture === undefined ? {} : { baseColor: { texture }, emissive: { texture } },
    doubleSided: twoSided !== 0,
    parameters: Object.entries(stored).map(([key, value]) => ({ name: key, value })),
    source: ski.context.ref(`materials[${mesh.material}]`),
  };
}

async function findTextures({ context, textures }: Ski, set: TextureSet): Promise<number[]> {
  const folders = ['./textures', `./tex_${stemOf(context.file.path)}`, '.'];
  const found: number[] = [];
  for (const { value, path } of textures) {
    found.push(await set.find(textureRequest(value, folders, path), context));
  }
  return found;
}

/** Adds a skin's meshes and materials. Without a rig, they stand in their bind pose. */
export async function addSkin(model: LazyModel, ski: Ski, set: TextureSet, rig?: Rig) {
  const textures = await findTextures(ski, set);
  const alpha = ski.context.option({
    id: 'alpha',
    label: 'Texture alpha',
    choices: ['cut-out', 'ignored'],
    value: 'cut-out',
  });
  const table = rig && jointTable(ski, rig);
  const materials = new Map<string, number>();
  for (const mesh of ski.meshes) {
    const key = `${mesh.material} ${mesh.texture}`;
    let material = materials.get(key);
    if (material === undefined) {
      const surface = createSurface(ski, mesh, textures[mesh.texture]);
      if (alpha === 'cut-out') Object.assign(surface, { blend: 'mask', alphaCutoff: ALPHA_CUTOFF });
      materials.set(key, (material = model.materials.push(surface) - 1));
    }
    const floats = toNumberArray('f32', mesh.vertices.bytes);
    const geometry = createGeometry(ski, mesh, floats);
    if (rig && table) {
      const { bone } = mesh;
      geometry.influences =
        bone === undefined
          ? skinnedInfluences(mesh, floats, table)
          : rigidInfluences(mesh, bone < 0 ? rig.bon.bones.length : bone);
    }
    const source = ski.context.ref(mesh.path);
    model.meshes.push({ name: mesh.name, geometry, material, node: -1, skin: rig && 0, source });
  }
}
