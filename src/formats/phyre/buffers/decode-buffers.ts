// Format reference: https://github.com/eArmada8/ed8pkg2gltf
import { skinFromRestPose } from '../../../asset/model/hierarchy';
import { createNode, type LazyModel } from '../../../asset/model/model';
import { matrixViews } from '../../../asset/model/transforms';
import { FormatError } from '../../../binary/format-error';
import type { FileEntry } from '../../../files/file-entry';
import { filesInFolder } from '../../../files/listing';
import { baseName, extensionOf, folderOf, joinPath, stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { TextureSet } from '../../shared/companions/textures';
import { createPhyreModel } from '../conventions';
import { readMaterial, readMetadata, type Metadata } from './metadata';
import { readRawMesh, type RawMesh } from './read-mesh';

const SCOPES = ['This mesh', 'Whole folder'];

async function fmtFilesIn(context: DecodeContext, folder: string): Promise<FileEntry[]> {
  return (await filesInFolder(context.files, context.file, folder)).filter(
    ({ path }) => extensionOf(path) === 'fmt',
  );
}

async function readMeshes(context: DecodeContext, files: FileEntry[]): Promise<RawMesh[]> {
  const meshes: RawMesh[] = [];
  for (const file of files) {
    const mesh = await context.read(file, readRawMesh);
    if (mesh) meshes.push(mesh);
  }
  return meshes;
}

/** Vertex groups become bones, by name. Without metadata they all stand at the origin. */
function addMeshes(
  model: LazyModel,
  meshes: RawMesh[],
  materials: Map<string | undefined, number>,
) {
  const { nodes } = model;
  const byName = new Map(nodes.map(({ name }, index) => [name, index]));
  const boneNamed = (name: string) => {
    const bone = byName.get(name) ?? nodes.push(createNode(name, 'bone')) - 1;
    byName.set(name, bone);
    nodes[bone].kind = 'bone';
    return bone;
  };
  for (const { name, geometry, groups, material, source } of meshes) {
    const joints = groups.map(boneNamed);
    model.meshes.push({
      name,
      geometry,
      source,
      material: materials.get(material) ?? -1,
      node: byName.get(name.replace(/_\d+$/, '')) ?? -1,
      skin: joints.length > 0 ? model.skins.push({ joints }) - 1 : undefined,
    });
  }
  const { inverseBind } = skinFromRestPose(nodes);
  const matrices = matrixViews(inverseBind ?? new Float32Array(0));
  for (const skin of model.skins) {
    skin.inverseBind = Float32Array.from(skin.joints.flatMap((joint) => [...matrices[joint]]));
  }
}

async function assemble(context: DecodeContext, meshes: RawMesh[], metadata?: Metadata) {
  const textures = new TextureSet(context);
  const model = { ...createPhyreModel(), textures: textures.list };
  const materials = new Map<string | undefined, number>();
  for (const { material } of meshes) {
    if (material === undefined || materials.has(material)) continue;
    materials.set(material, model.materials.length);
    model.materials.push(await readMaterial(metadata, material, textures));
  }
  // A mesh by itself is shown as its buffers have it, in its own space.
  const isWhole = meshes.length > 1 || metadata?.context === context;
  if (metadata && isWhole) model.nodes = metadata.nodes.map((node) => ({ ...node }));
  addMeshes(model, meshes, materials);
  return model;
}

/** A package's further models have `meshes_01` and `metadata_01.json`, and so on. */
function modelSuffix(name: string): string {
  return /_\d+$/.exec(name)?.[0] ?? '';
}

async function buildAround(context: DecodeContext, fmt: FileEntry, mesh: RawMesh) {
  const folder = folderOf(fmt.gamePath);
  const others = new Set(await context.takeApplied(({ id }) => id === 'fmt'));
  const siblings = await fmtFilesIn(context, folder);
  if (siblings.length > 1 && context.isOpened) {
    const option = { id: 'meshes', label: 'Meshes', choices: SCOPES, value: SCOPES[0] };
    if (context.option(option) === SCOPES[1]) for (const file of siblings) others.add(file);
  }
  others.delete(fmt);
  const meshes = [mesh, ...(await readMeshes(context, [...others]))];

  const name = `metadata${modelSuffix(baseName(folder))}.json`;
  const paths = [`../${name}`, `./${name}`];
  const file = await context.find({ name, role: 'metadata', paths, optional: true });
  return assemble(context, meshes, file && (await context.read(file, readMetadata)));
}

export const decodeFmt: Decoder = async (context) => ({
  model: await buildAround(context, context.file, await readRawMesh(context)),
});

/** A `.vb` or `.ib` shows the mesh that it is a part of. */
export const decodeBuffer: Decoder = async (context) => {
  const name = `${stemOf(context.file.path)}.fmt`;
  const fmt = await context.find({ name, role: 'layout', paths: [`./${name}`] });
  const mesh = fmt && (await context.read(fmt, (layout) => readRawMesh(layout, context)));
  if (!mesh) throw new FormatError(`a raw buffer needs a readable ${name}`, {}, 'unreadable');
  return { model: await buildAround(context, fmt, mesh) };
};

export const decodeMetadata: Decoder = async (context) => {
  const metadata = await readMetadata(context);
  const { gamePath } = context.file;
  const folder = joinPath(folderOf(gamePath), `meshes${modelSuffix(stemOf(gamePath))}`);
  const meshes = await readMeshes(context, await fmtFilesIn(context, folder));
  const text = await context.text();
  return meshes.length > 0 ? { model: await assemble(context, meshes, metadata), text } : { text };
};
