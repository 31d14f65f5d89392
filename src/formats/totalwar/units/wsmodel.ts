// Format reference: https://github.com/donkeyProgramming/TheAssetEditor
import { FormatError } from '../../../binary/format-error';
import { baseName, stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder, FileRequest } from '../../format';
import { childAtPath, childrenNamed, descendants } from '../../shared/text/named-children';
import { readXml, xmlText, type XmlAnnotator } from '../../shared/text/xml';
import { MaterialSet, type Surface } from './materials';
import { readRigidModel, type RigidModel } from './read-rigid-model';

const FILE_ELEMENTS = ['geometry', 'material', 'source', 'texture'];

const linkFiles: XmlAnnotator = ({ name, text }, attribute) =>
  !attribute && FILE_ELEMENTS.includes(name) ? { link: { file: text } } : undefined;

/** Paths count from the root of a pack. Loose files are often just put side by side. */
export function gameFile(name: string, role: string, field: string): FileRequest {
  return { name, role, field, paths: [name], byName: true };
}

async function readMaterialFile(context: DecodeContext): Promise<Surface> {
  const root = await readXml(context, linkFiles);
  const elements = descendants(root);
  const shader = childAtPath(root, 'shader')?.text ?? '';
  const textures = elements
    .filter(({ name }) => name === 'texture')
    .map((texture) => {
      const source = childAtPath(texture, 'source') ?? texture;
      return {
        slot: childAtPath(texture, 'slot')?.text ?? '',
        path: source.text,
        field: source.path,
      };
    });
  const parameters = elements
    .filter(({ name }) => name === 'param')
    .map((parameter) => ({
      name: childAtPath(parameter, 'name')?.text ?? '',
      value: childAtPath(parameter, 'value')?.text ?? '',
    }));
  return {
    name: stemOf(childAtPath(root, 'name')?.text || context.file.path),
    context,
    source: context.ref(root.path),
    textures,
    parameters: [{ name: 'shader', value: shader }, ...parameters],
    hasAlpha: /alpha(?!_off)/i.test(baseName(shader)),
  };
}

export const decodeMaterialFile: Decoder = async (context) => {
  // Building it lists its textures, which makes their names links.
  await new MaterialSet(context).add(await readMaterialFile(context));
  return { text: await xmlText(context) };
};

/** The rigid model that the file names, in the materials that it names. */
export async function readWsModel(context: DecodeContext): Promise<RigidModel | undefined> {
  const root = await readXml(context, linkFiles);
  const geometry = childAtPath(root, 'geometry');
  if (!geometry?.text)
    throw new FormatError('expected a <geometry> that names a mesh', { field: root.path });
  const meshFile = await context.find(gameFile(geometry.text, 'mesh', geometry.path));
  const rigid = meshFile && (await context.read(meshFile, readRigidModel));

  const surfaces = new Map<string, Surface>();
  for (const { text, path, attributes } of childrenNamed(
    childAtPath(root, 'materials'),
    'material',
  )) {
    const file = text === '' ? undefined : await context.find(gameFile(text, 'material', path));
    const surface = file && (await context.read(file, readMaterialFile));
    const { lod_index: lod = 0, part_index: part = 0 } = attributes;
    if (surface) surfaces.set(`${Number(lod)}/${Number(part)}`, surface);
  }
  if (!rigid) return undefined;
  const meshes = rigid.meshes.map((mesh) => ({
    ...mesh,
    surface: surfaces.get(`${mesh.lod}/${mesh.index}`) ?? mesh.surface,
  }));
  return { ...rigid, meshes };
}
