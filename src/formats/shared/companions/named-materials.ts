import { createMaterial, type Material } from '../../../asset/model/material';
import { filesInFolder } from '../../../files/listing';
import { extensionOf } from '../../../files/paths';
import type { DecodeContext, FileRequest } from '../../format';
import { ShaderLibrary } from '../idtech/shaders/shader-library';
import { cubeMaterial, givesSkin } from './cube-config';
import type { CubeConfig } from './find-cube-config';
import { IMAGE_EXTENSIONS, imagePaths, type TextureSet } from './textures';

/** A mesh that names its material, as those of IQM and MD5 do. */
export interface NamedMesh {
  name: string;
  material: string;
  /** Its record in the property tree. */
  path: string;
}

/** Programs often pick the texture themselves. With one material, a lone image is a fair guess. */
async function loneImage(context: DecodeContext): Promise<FileRequest['guess']> {
  const neighbours = await filesInFolder(context.files, context.file);
  const images = neighbours.filter((file) => IMAGE_EXTENSIONS.includes(extensionOf(file.path)));
  const reason = 'it is the only image beside a model with one material';
  return images.length === 1 ? { file: images[0], reason } : undefined;
}

/** The name is an entry of a shader script, a file beside the model, or a path in the game. */
async function namedMaterial(
  context: DecodeContext,
  mesh: NamedMesh,
  textures: TextureSet,
  shaders: ShaderLibrary,
  guess?: FileRequest['guess'],
) {
  const name = mesh.material;
  const scripted = await shaders.material(name);
  if (scripted) return scripted;
  const field = `${mesh.path}.material`;
  const material = createMaterial(name, { source: context.ref(field) });
  if (name === '' && !guess) return material;
  const candidates = name === '' ? [] : imagePaths(name);
  const paths = [...candidates.map((candidate) => `./${candidate}`), ...candidates];
  const texture = await textures.find({ name, paths, byName: true, guess, field });
  material.maps.baseColor = { texture };
  return material;
}

/** The material of a name that is a path in a game, as map compilers read an OBJ's. */
export async function gamePathMaterial(
  context: DecodeContext,
  name: string,
  field: string,
  textures: TextureSet,
  shaders: ShaderLibrary,
): Promise<Material | undefined> {
  if (!/[\\/]/.test(name)) return undefined;
  const scripted = await shaders.material(name);
  if (scripted) return scripted;
  const texture = await textures.find({ name, paths: imagePaths(name), byName: true, field });
  return createMaterial(name, { maps: { baseColor: { texture } }, source: context.ref(field) });
}

/** The model's materials, and which of them each mesh has. */
export async function namedMaterials(
  context: DecodeContext,
  meshes: NamedMesh[],
  textures: TextureSet,
  { config, vertexColors = false }: { config?: CubeConfig; vertexColors?: boolean } = {},
): Promise<{ materials: Material[]; meshMaterials: number[] }> {
  const hasOneMaterial = meshes.every((mesh) => mesh.material === meshes[0].material);
  const guess = hasOneMaterial && !vertexColors ? await loneImage(context) : undefined;
  const shaders = new ShaderLibrary(context, textures);
  const materials: Material[] = [];
  const meshMaterials: number[] = [];
  const byName = new Map<string, number>();
  for (const mesh of meshes) {
    if (config && givesSkin(config, mesh)) {
      meshMaterials.push(materials.push(await cubeMaterial(config, mesh, textures)) - 1);
      continue;
    }
    const index =
      byName.get(mesh.material) ??
      materials.push(await namedMaterial(context, mesh, textures, shaders, guess)) - 1;
    materials[index].vertexColors = vertexColors;
    byName.set(mesh.material, index);
    meshMaterials.push(index);
  }
  return { materials, meshMaterials };
}
