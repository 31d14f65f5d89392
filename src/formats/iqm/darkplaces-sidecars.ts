import type { LazyModel, Variant } from '../../asset/model/model';
import { TextScanner } from '../../binary/text/text-scanner';
import { baseName } from '../../files/paths';
import type { DecodeContext } from '../format';
import { namedMaterials } from '../shared/companions/named-materials';
import type { TextureSet } from '../shared/companions/textures';
import type { IqmAnimation, IqmContent } from './iqm-content';

/** The rate that the engine gives a group that states none. */
const GROUP_FPS = 20;
/** The engine's limit. */
const MAX_SKINS = 256;
const UNDRAWN_MATERIAL = /(^|\/)nodraw$/i;

export type FrameGroup = IqmAnimation & { context: DecodeContext };

/** Lines of `first count [fps [loop [name]]]`. By custom, a comment after them is the name. */
async function parseFrameGroups(context: DecodeContext): Promise<FrameGroup[]> {
  const scanner = new TextScanner(await context.text(), {
    lineComments: ['//'],
    blockComments: true,
  });
  const list = context.tree.list('groups', 'group[]');
  const groups: FrameGroup[] = [];
  for (; scanner.hasToken(true); scanner.nextLine()) {
    const start = scanner.position;
    const comment = /\/\/(.*)/.exec(scanner.fork(start).restOfLine())?.[1].trim();
    const value = [
      scanner.integer(),
      scanner.integer(),
      scanner.number(GROUP_FPS),
      scanner.number(1),
    ];
    const [firstFrame, frameCount, frameRate, loop] = value;
    const name = scanner.token() || comment || `group ${groups.length}`;
    const path = list.add(scanner.node('', 'group', { value, meaning: name }, start));
    groups.push({ name, firstFrame, frameCount, frameRate, loop: loop !== 0, path, context });
  }
  return groups;
}

function findSidecar(context: DecodeContext, suffix: string, role: string) {
  const name = baseName(context.file.path) + suffix;
  return context.find({ name, role, paths: [`./${name}`], optional: true });
}

/** The clips that replace the file's own, kept within its frames as the engine keeps them. */
export async function findFrameGroups(
  context: DecodeContext,
  storedFrames: number,
): Promise<FrameGroup[]> {
  const applied = await context.takeApplied((_, file) => /\.framegroups$/i.test(file.path));
  const file = applied.at(-1) ?? (await findSidecar(context, '.framegroups', 'frame groups'));
  const groups = (file && (await context.read(file, parseFrameGroups))) ?? [];
  return groups.map((group) => {
    const firstFrame = Math.max(0, Math.min(group.firstFrame, storedFrames - 1));
    const frameCount = Math.max(1, Math.min(group.frameCount, storedFrames - firstFrame));
    if (firstFrame !== group.firstFrame || frameCount !== group.frameCount) {
      const message = `"${group.name}" reaches outside the model's ${storedFrames} frames`;
      group.context.report('warning', 'frame-range', message, { field: group.path });
    }
    return { ...group, firstFrame, frameCount };
  });
}

/** Lines of `mesh,material` or `replace mesh material`. */
async function parseSkin(context: DecodeContext) {
  const scanner = new TextScanner(await context.text(), { lineComments: ['//'], punctuation: ',' });
  const list = context.tree.list('entries', 'entry[]');
  const entries = new Map<string, { material: string; path: string }>();
  for (; scanner.hasToken(true); scanner.nextLine()) {
    const row = list.group('', 'entry');
    scanner.accept('replace');
    const mesh = (row.node.meaning = scanner.token() ?? '');
    row.add(scanner.node('mesh', 'string', { value: mesh }));
    scanner.accept(',');
    const material = scanner.token();
    if (material === undefined) continue;
    row.add(scanner.node('material', 'string', { value: material, link: { file: material } }));
    entries.set(mesh.toLowerCase(), { material, path: row.path });
  }
  return { context, entries };
}

export type IqmSkin = Awaited<ReturnType<typeof parseSkin>>;

/** `x.iqm_0.skin`, `x.iqm_1.skin` and so on, after any that the user applied. */
export async function findSkins(context: DecodeContext): Promise<IqmSkin[]> {
  if (!context.isOpened) return [];
  const files = await context.takeApplied((_, file) => /\.skin$/i.test(file.path));
  for (let number = 0; number < MAX_SKINS; number++) {
    const file = await findSidecar(context, `_${number}.skin`, 'skin');
    if (!file) break;
    files.push(file);
  }
  const skins = await Promise.all([...new Set(files)].map((file) => context.read(file, parseSkin)));
  return skins.filter((skin) => skin !== undefined);
}

/** Makes a variant of each skin. Meshes that it does not name keep their own materials. */
export async function applySkins(
  skins: IqmSkin[],
  content: IqmContent,
  model: LazyModel,
  textures: TextureSet,
): Promise<void> {
  for (const { context, entries } of skins) {
    const named = content.meshes.flatMap((mesh, index) => {
      const entry = entries.get(mesh.name.toLowerCase());
      return entry ? [{ ...mesh, ...entry, index }] : [];
    });
    if (named.length === 0)
      context.report('warning', 'skin-mismatch', "the skin names none of the model's meshes");
    const meshes = named.filter(({ material }) => !UNDRAWN_MATERIAL.test(material));
    const { materials, meshMaterials } = await namedMaterials(context, meshes, textures, {
      vertexColors: content.arrays.color !== undefined,
    });
    const first = model.materials.push(...materials) - materials.length;
    const changes: Variant['changes'] = [
      ...meshes.map(({ index }, i) => ({ mesh: index, material: first + meshMaterials[i] })),
      ...named
        .filter(({ material }) => UNDRAWN_MATERIAL.test(material))
        .map(({ index }) => ({ mesh: index, hidden: true })),
    ];
    model.variants.push({
      name: baseName(context.file.path),
      changes,
      source: context.ref('entries'),
    });
  }
}
