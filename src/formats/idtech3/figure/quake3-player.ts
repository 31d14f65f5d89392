import type { LazyClip } from '../../../asset/model/clip';
import type { LazyModel } from '../../../asset/model/model';
import type { FileEntry } from '../../../files/file-entry';
import type { DecodeContext } from '../../format';
import { givesSkin, wearCubeSkins } from '../../shared/companions/cube-config';
import { findCubeConfig } from '../../shared/companions/find-cube-config';
import { configuredRanges, fittingRanges } from '../../shared/idtech/figure/configured-ranges';
import { Figure, type Piece } from '../../shared/idtech/figure/figure';
import { readPart, type Part } from '../../shared/idtech/figure/part';
import { partStem, Wardrobe } from '../../shared/idtech/figure/wardrobe';
import {
  rangeClip,
  wholeFileClips,
  type FrameRange,
  type Frames,
} from '../../shared/idtech/scripts/frame-range';
import { modelPaths, readFramePart } from '../vertex/read-frame-part';

const STEMS = ['lower', 'upper', 'head'];

export interface Player {
  /** Legs, torso and head. */
  files: (FileEntry | undefined)[];
  /** Whether the user opened its legs, or applied another of its parts. */
  isWanted: boolean;
}

/** The player that the opened file is a part of, if it has at least legs and a torso. */
export async function findPlayerFiles(context: DecodeContext): Promise<Player | undefined> {
  if (!STEMS.includes(partStem(context.file))) return undefined;
  const applied = await context.takeApplied(
    ({ id }, file) => /^md[3c]$/.test(id) && STEMS.includes(partStem(file)),
  );
  const files: Player['files'] = [];
  for (const stem of STEMS) {
    const request = {
      name: `${stem}.md3`,
      role: 'part',
      paths: modelPaths(`./${stem}`),
      optional: true,
    };
    files.push(stem === partStem(context.file) ? context.file : await context.find(request));
  }
  const isWanted = files[0] === context.file || applied.length > 0;
  return files[0] && files[1] ? { files, isWanted } : undefined;
}

/** Plays the same frames on legs and torso, as far as each has them. */
function together(legs: Frames, torso: Frames): Frames {
  const tracksOf = (part: Frames, frames: number[], times: Float32Array) =>
    part.tracks(
      frames.map((frame) => Math.min(frame, part.count - 1)),
      times,
    );
  return {
    count: Math.max(legs.count, torso.count),
    tracks: (frames, times) => [
      ...tracksOf(legs, frames, times),
      ...tracksOf(torso, frames, times),
    ],
  };
}

/** A row moves the legs, the torso or both. Rows for a part that is absent are left out. */
function playerClips(
  ranges: FrameRange[],
  both: Frames,
  legs?: Frames,
  torso?: Frames,
): LazyClip[] {
  return ranges.flatMap((range) => {
    if (/^LEGS_/i.test(range.name)) return legs ? { ...rangeClip(range, legs), layer: 'Legs' } : [];
    if (/^TORSO_/i.test(range.name))
      return torso ? { ...rangeClip(range, torso), layer: 'Torso' } : [];
    return rangeClip(range, both);
  });
}

function addClips(context: DecodeContext, model: LazyModel, clips: LazyClip[], all: Frames): void {
  model.clips = [...clips, ...wholeFileClips(context, all)];
  const idle = ['LEGS_IDLE', 'TORSO_STAND'];
  model.defaultLayers = idle.filter((name) => clips.some((clip) => clip.name === name));
  model.defaultClip = model.defaultLayers.at(0);
}

/** One MD3 or MDC with its skins, and the clips that a player's config has for it. */
export async function dressFramePart(context: DecodeContext, part: Part): Promise<LazyModel> {
  const figure = new Figure(context, part);
  const wardrobe = await Wardrobe.of(context, part);
  const config = await findCubeConfig(context, 'md3');
  // The Cube engines ignore the shaders in the file.
  for (const [index, surface] of config ? part.surfaces.entries() : []) {
    if (config && givesSkin(config, part.model.meshes[index])) surface.shader = '';
  }
  const model = await figure.dress(await wardrobe.outfitsFor(figure.root));
  if (config) await wearCubeSkins(context, config, model);
  const stem = partStem(context.file);
  const configured = await configuredRanges(context, part, stem === 'lower' || stem === 'upper');
  const { frames } = part;
  const ranges = configured.length > 0 ? configured : await fittingRanges(context, frames.count);
  const clips = playerClips(
    ranges,
    frames,
    stem === 'upper' ? undefined : frames,
    stem === 'lower' ? undefined : frames,
  );
  addClips(context, model, clips, frames);
  return model;
}

export async function assemblePlayer(
  context: DecodeContext,
  { files }: Player,
): Promise<LazyModel | undefined> {
  const lower = await readPart(context, files[0], readFramePart);
  const upper = await readPart(context, files[1], readFramePart);
  if (!lower || !upper) return undefined;
  const figure = new Figure(context, lower);
  const torso = figure.attach(upper, figure.root, 'tag_torso');
  if (!torso) return undefined;
  const head = await readPart(context, files[2], readFramePart);
  const headPiece = head && figure.attach(head, torso, 'tag_head');
  const pieces: Piece[] = [figure.root, torso, ...(headPiece ? [headPiece] : [])];

  const looks = await (await Wardrobe.of(context, lower)).looks(STEMS);
  if (looks.length === 0) looks.push({ name: '', skins: [[], [], []] });
  const model = await figure.dress(
    looks.map(({ name, skins }) => ({
      name,
      worn: new Map(pieces.map((piece, index) => [piece, skins[index]])),
    })),
  );
  const both = together(lower.frames, torso.frames);
  const ranges = await configuredRanges(context, lower, true);
  addClips(context, model, playerClips(ranges, both, lower.frames, torso.frames), both);
  return model;
}
