import type { ModelSummary, Moment, Summary } from '../api/types';
import type { Diagnostic } from '../asset/model/asset';
import { lastFrame, namedClips, stepRate, type LazyClip } from '../asset/model/clip';
import type { Image } from '../asset/model/image';
import type { Item } from '../asset/model/item';
import { lodCount, type LazyModel } from '../asset/model/model';
import { meshStates } from '../asset/model/parts';
import type { Sound } from '../asset/model/sound';
import { effectTextures, texturesOf } from '../asset/model/texture-slots';
import { measure } from '../asset/pose/measure';
import { Pose, type PlayingClip } from '../asset/pose/pose';
import { decodePixels, meanColor } from '../pixels/decode-pixels';
import { diagnose, InvalidArgument } from './faults';
import { fittingAnimations } from './loose-animations';
import type { OpenAsset } from './open-asset';

export function findClip(model: LazyModel, name: string | undefined): LazyClip {
  const { clips } = model;
  const clip =
    name === undefined
      ? (clips.find(({ wholeFile }) => wholeFile) ?? clips.at(0))
      : (clips.find((other) => other.name === name) ??
        clips.find((other) => other.name.toLowerCase() === name.toLowerCase()));
  if (clip) return clip;
  if (clips.length === 0) throw new InvalidArgument('the file has no animation');
  const names = namedClips(model.clips).map((other) => other.name);
  throw new InvalidArgument(`there is no clip "${name}"; the clips are: ${names.join(', ')}`);
}

async function clipsAt(
  model: LazyModel,
  { clip: name, frame, time }: Moment,
): Promise<PlayingClip[]> {
  const isRest = name === undefined && (frame ?? time) === undefined;
  if (isRest || (name === undefined && model.clips.length === 0 && !frame && !time)) return [];
  const clip = findClip(model, name);
  if (frame !== undefined && frame > lastFrame(clip)) {
    throw new InvalidArgument(`"${clip.name}" has frames 0 to ${lastFrame(clip)}, not ${frame}`);
  }
  const seconds = time ?? (frame ?? 0) / stepRate(clip);
  return [{ clip, tracks: await clip.load(), time: Math.min(seconds, clip.duration) }];
}

export async function poseAt(model: LazyModel, moment: Moment): Promise<Pose> {
  return new Pose(model, await clipsAt(model, moment));
}

/** The textures of the meshes and effects that are visible when the file opens. */
function shownTextures(model: LazyModel): Set<number> {
  const meshes = meshStates(model, { lod: 0, visibility: {} }).filter(({ drawn }) => drawn);
  const shown = texturesOf(
    model,
    meshes.map(({ material }) => material),
  );
  for (const texture of effectTextures(model)) shown.add(texture);
  return shown;
}

/** A texture counts as bound only if it decodes. */
async function boundTextures(model: LazyModel, diagnostics: Diagnostic[]) {
  const shown = shownTextures(model);
  const textures: ModelSummary['textures'] = [];
  for (const [index, { name, path, load }] of model.textures.entries()) {
    try {
      await load?.();
      textures.push({ name, path, shown: shown.has(index) });
    } catch (error) {
      diagnostics.push(diagnose(error, 'warning', path ?? name));
      textures.push({ name, path: null, shown: shown.has(index) });
    }
  }
  return textures;
}

async function summarizeModel(model: LazyModel, moment: Moment, diagnostics: Diagnostic[]) {
  const pose = await poseAt(model, moment);
  const { triangles, vertices, area, bounds } = measure(pose);
  const namesOf = (kind: string) =>
    model.nodes.filter((node) => node.kind === kind).map((node) => node.name);
  return {
    triangles,
    vertices,
    area,
    size: bounds.size,
    bones: namesOf('bone').length,
    lods: lodCount(model),
    frames: model.frameCount,
    tags: namesOf('tag'),
    clips: namedClips(model.clips).map(({ name, duration, frames, fps }) => ({
      name,
      duration,
      frames,
      fps,
    })),
    textures: await boundTextures(model, diagnostics),
  };
}

async function offeredAnimations(opened: OpenAsset) {
  const paths = await fittingAnimations(opened);
  return paths.length > 0 ? { fittingAnimations: paths } : {};
}

async function summarizeImage(image: Image) {
  const { width, height, description, mipCount, layers } = image;
  const mean = meanColor(await decodePixels(image));
  return { width, height, mean, encoding: description, mips: mipCount, layers: layers.length };
}

function summarizeSound({ codec, rate, channels, seconds }: Sound): Summary['sound'] {
  return { codec, rate, channels, seconds };
}

function summarizeItem({ name, description, chain }: Item): Summary['item'] {
  const links = chain.map(({ role, name, state, note, source }) => ({
    role,
    name,
    state,
    note,
    file: source.file,
    field: source.path,
  }));
  return { name, description, chain: links };
}

/** The document that `inspect --json` prints. */
export async function summarize(opened: OpenAsset, moment: Moment = {}): Promise<Summary> {
  const { asset, content } = opened;
  const diagnostics = [...asset.diagnostics];
  return {
    format: asset.format,
    version: asset.version,
    model: content.model && {
      ...(await summarizeModel(content.model, moment, diagnostics)),
      ...(await offeredAnimations(opened)),
    },
    image: content.image && (await summarizeImage(content.image)),
    archive: asset.archive,
    tables: asset.tables?.map(({ name, rowCount, columns }) => ({
      name,
      rows: rowCount,
      columns: columns.length,
    })),
    text: asset.text,
    sound: asset.audio && summarizeSound(asset.audio),
    item: asset.item && summarizeItem(asset.item),
    references: structuredClone(asset.references),
    diagnostics,
  };
}
