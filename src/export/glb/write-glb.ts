import type { Progress } from '../../asset/model/asset';
import { namedClips, type LazyClip, type Track } from '../../asset/model/clip';
import type { LazyModel, Model } from '../../asset/model/model';
import { Pose } from '../../asset/pose/pose';
import { messageOf } from '../../binary/format-error';
import { chooseMeshes, lookOf, type SurfaceChoice } from '../model-choice';
import { AnimationWriter } from './animations';
import { ChannelMaker, isTransform, type LoadedClip } from './channels';
import { writeClouds } from './clouds';
import { GltfDocument } from './document';
import { MaterialWriter } from './materials';
import { MeshWriter, type PlacedMesh } from './meshes';
import { NodeTable } from './nodes';
import { withBindPoses } from './rebind';
import { SkinWriter } from './skins';
import { TextureWriter } from './textures';

/** What to export. With nothing set, it is the model as it first shows, with all its clips. */
export interface GlbChoice extends SurfaceChoice {
  clips?: string[];
}

export interface Glb {
  bytes: Uint8Array;
  /** The indices of the meshes in it. */
  meshes: number[];
  /** How far a fitted bind pose can put a vertex from its place, in metres. */
  largestError: number;
  /** What the file does not hold exactly. */
  notes: string[];
}

/** Smaller errors are those of single precision. */
const NOTED_ERROR_METRES = 1e-5;

async function loadClips(clips: LazyClip[], notes: Set<string>): Promise<LoadedClip[]> {
  const loaded: LoadedClip[] = [];
  for (const clip of clips) {
    try {
      loaded.push({ clip, tracks: await clip.load() });
    } catch (error) {
      notes.add(`the clip "${clip.name}" is left out: ${messageOf(error)}`);
    }
  }
  return loaded;
}

function framesByNode(tracks: Track[]): Map<number, Set<number>> {
  const frames = new Map<number, Set<number>>();
  for (const { target, index, values } of tracks) {
    if (target !== 'frame') continue;
    const played = frames.get(index) ?? new Set();
    for (const frame of values) played.add(frame);
    frames.set(index, played);
  }
  return frames;
}

function noteOmissions({ effects, nodes }: Model, largestError: number, notes: Set<string>): void {
  if (effects?.length) notes.add('effects (particles, ribbons, sprites) are not exported');
  if (nodes.some((node) => node.billboard)) notes.add('billboards no longer turn to the camera');
  if (largestError > NOTED_ERROR_METRES) {
    const millimetres = Number((largestError * 1000).toPrecision(2));
    notes.add(`the file has no bind pose; the fitted one is off by at most ${millimetres} mm`);
  }
}

/** A finished model as binary glTF, in metres. `name` is given to its root. */
export async function writeGlb(
  source: LazyModel,
  name: string,
  choice: GlbChoice = {},
  onProgress?: (progress: Progress) => void,
): Promise<Glb> {
  const document = new GltfDocument();
  document.copyright = source.copyright;
  const look = lookOf(choice);
  const wanted = chooseMeshes(source, choice);
  const { model, largestError } = withBindPoses(source, wanted);
  noteOmissions(model, largestError, document.notes);

  const chosen = choice.clips && model.clips.filter((clip) => choice.clips?.includes(clip.name));
  const clips = await loadClips(chosen ?? namedClips(model.clips), document.notes);
  const tracks = [...clips, ...model.controls].flatMap((owner) => owner.tracks);
  const animated = new Set(
    tracks.flatMap(({ target, index }) => (isTransform(target) ? index : [])),
  );

  let done = 0;
  const report = (label: string) =>
    onProgress?.({ label, fraction: done / (wanted.length + clips.length) });
  const rest = new Pose(model).update([], choice.controls);
  const nodes = new NodeTable(rest, animated, name);
  const skins = new SkinWriter(document, model, nodes);
  const textures = new TextureWriter(document, model.textures, (image) =>
    report(`Packing ${image}`),
  );
  const materials = new MaterialWriter(document, rest, textures);
  const writers = { document, nodes, skins, materials };
  const meshes = new MeshWriter(writers, rest, look, framesByNode(tracks));

  const placed: PlacedMesh[] = [];
  for (const index of wanted) {
    placed.push(await meshes.write(index));
    done++;
  }
  skins.finish();
  writeClouds(document, nodes, model.helpers);

  const channels = new ChannelMaker(rest, nodes, placed, materials.written);
  const animations = new AnimationWriter(document, nodes);
  for (const loaded of clips) {
    report(`Writing ${loaded.clip.name}`);
    animations.write(loaded.clip, channels.channelsOf(loaded));
    done++;
  }
  const bytes = document.toGlb({ ...nodes.members(), extensions: meshes.extensions() });
  return { bytes, meshes: wanted, largestError, notes: [...document.notes] };
}
