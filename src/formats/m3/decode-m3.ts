// Format reference: https://github.com/SC2Mapster/m3addon
import type { LazyClip } from '../../asset/model/clip';
import { createModel, type Conventions } from '../../asset/model/model';
import { toHex } from '../../binary/struct/annotations';
import type { Decoder } from '../format';
import { findAnimationFiles, readAnimationFile } from './animation-files';
import { isPortrait, readCameras } from './cameras';
import { readClips } from './clips';
import { EffectReader } from './effects';
import { readAttachments, readHelpers } from './helpers';
import { listLayerFiles } from './layer-textures';
import { NO_ID } from './layout/fields';
import { MaterialLibrary } from './materials';
import { readMeshes } from './meshes';
import type { Parameters } from './parameters';
import { readM3, type M3File } from './read-m3';
import { readSkeleton, type BoneChannel, type Skeleton } from './skeleton';

const CONVENTIONS: Conventions = {
  up: '+z',
  forward: '-y',
  handedness: 'right',
  winding: 'counter-clockwise',
  uvOrigin: 'top',
  // A marine is about one unit tall.
  metresPerUnit: 2,
};

/** Exporters give these ids to values that nothing drives. */
const UNUSED_IDS = [0, NO_ID];

function reportDuplicateIds({ context }: M3File, { channels, nodes, bones }: Skeleton): void {
  const describe = ({ target, bone }: BoneChannel) => `the ${target} of "${nodes[bone].name}"`;
  const owners = new Map<number, BoneChannel>();
  for (const channel of channels) {
    const { id, bone, target } = channel;
    const owner = owners.get(id | 0);
    if (!owner) {
      owners.set(id | 0, channel);
    } else if (!UNUSED_IDS.includes(id)) {
      const message = `${describe(channel)} has the animation id ${toHex(id, 8)} of ${describe(owner)}`;
      const field = `${bones[bone].path}.${target}.id`;
      context.report('warning', 'duplicate-animation-id', message, { field });
    }
  }
}

function standingClip(names: string[]): string | undefined {
  return names.includes('Stand') ? 'Stand' : names.find((name) => /\bstand\b/i.test(name));
}

/** An effect may do all its work at its birth or its death, and stand idle in between. */
async function emittingClip(
  clips: LazyClip[],
  standing: string | undefined,
  parameters: Parameters,
) {
  for (const clip of [...clips.filter(({ name }) => name === standing), ...clips]) {
    if (parameters.emitsIn(await clip.load())) return clip.name;
  }
  return standing;
}

function caveatOf(
  file: M3File,
  { effects, omitted }: EffectReader,
  hasHaze: boolean,
): string | undefined {
  if (hasHaze) omitted.add('distortion');
  if (file.reference('lights').count > 0) omitted.add('lights');
  if (file.reference('forces').count > 0) omitted.add('forces');
  const sentences = [
    effects.length > 0 && 'Effects are approximate, without collisions, noise or twist',
    omitted.size > 0 && `Not drawn: ${[...omitted].join(', ')}`,
  ];
  return sentences.filter(Boolean).join('. ') || undefined;
}

export const decodeM3: Decoder = async (context) => {
  const file = await readM3(context);
  const skeleton = readSkeleton(file);
  reportDuplicateIds(file, skeleton);

  const animationFiles = await findAnimationFiles(context);
  const isAnimated = animationFiles.length > 0 || file.reference('sequences').count > 0;
  const library = new MaterialLibrary(file, isAnimated);
  const { meshes, switches } = await readMeshes(file, skeleton, library);
  const effects = await new EffectReader(file, skeleton.nodes, library).readAll();
  const isEffect = meshes.every(
    ({ material, hidden }) =>
      hidden || ['add', 'blend'].includes(library.materials[material]?.blend),
  );
  await listLayerFiles(file);

  const { tints, parameters } = library;
  const bindings = { bones: skeleton.channels, switches, tints, parameters };
  let clips = readClips(file, bindings);
  for (const entry of animationFiles) {
    clips = clips.concat(await readAnimationFile(context, entry, bindings));
  }

  const standing = standingClip(clips.map(({ name }) => name));
  const hasHaze = library.materials.some(({ parameters: [type] }) =>
    /^(displacement|volume|lens)/.test(String(type.value)),
  );
  const model = createModel(CONVENTIONS, {
    nodes: [...skeleton.nodes, ...readAttachments(file)],
    meshes,
    skins: [skeleton.skin],
    materials: library.materials,
    textures: library.textures.list,
    helpers: readHelpers(file, skeleton.nodes, meshes.length + effects.effects.length > 0),
    clips,
    defaultClip: meshes.length === 0 ? await emittingClip(clips, standing, parameters) : standing,
    effects: isEffect ? effects.asSubjects() : effects.asTrimmings(),
    parameters: parameters.resting,
    cameras: readCameras(file),
    opensThroughCamera: isPortrait(file),
    caveat: caveatOf(file, effects, hasHaze),
  });
  const version = `${file.container.isBeta ? 'MD33' : 'MD34'}, MODL ${file.model.version}`;
  return { version, model };
};
