import type { LazyClip, Track } from '../../../asset/model/clip';
import { createNode } from '../../../asset/model/model';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import type { Depot } from '../depot';
import { unpackKark } from '../kraken';
import { boneNamesOf, type Bones } from '../mesh/skin';
import type { Property } from '../property';
import type { Scene } from '../scene/scene';
import { readKeyedTracks } from './keys';
import { addRig, takeRig } from './rig';
import { readSimdTracks } from './simd';

const NO_ADDRESS = 0xffffffff;
/** A key names its bone in 13 bits. */
const MAX_JOINTS = 2 ** 13;
const EVENT_FPS = 30;

const TRACK_READERS = new Map([
  ['animAnimationBufferCompressed', readKeyedTracks],
  ['animAnimationBufferSimd', readSimdTracks],
]);

async function bytesOf(buffer: Property, set: Property): Promise<Uint8Array> {
  const address = buffer.get('dataAddress');
  const chunk = set
    .get('animationDataChunks')
    .items()
    .at(address.get('unkIndex').count(NO_ADDRESS));
  if (chunk) {
    const cursor = new ByteCursor(chunk.get('buffer').requireBuffer().bytes);
    return cursor.fork(address.get('fsetInBytes').count()).take(address.get('zeInBytes').count());
  }
  const inPlace = buffer.get('inplaceCompressedBuffer').buffer();
  return unpackKark((inPlace ?? buffer.get('defferedBuffer').requireBuffer()).bytes);
}

function animationsOf(set: Property): Property[] {
  const animations = set.get('animations').items();
  return animations.filter((entry) => entry.get('animation').get('animBuffer').exists);
}

/** `nodesOf` gives the nodes that one of the rig's bones drives. */
function readClip(entry: Property, set: Property, nodesOf: (bone: number) => number[]): LazyClip {
  const animation = entry.get('animation');
  const buffer = animation.get('animBuffer');
  const duration = animation.get('duration').number(buffer.get('duration').number());
  const additive = animation.get('animationType').text().startsWith('Additive');
  const frames = buffer.get('numFrames').number();
  const fps = frames > 1 && duration > 0 ? (frames - 1) / duration : undefined;
  const events = entry.get('events').get('events').items();
  const load = async (): Promise<Track[]> => {
    const readTracks = TRACK_READERS.get(buffer.type);
    if (!readTracks)
      throw buffer.fault(`clips stored as ${buffer.type} are not read`, 'unsupported');
    // The last joints carry props and the like, and are not the rig's.
    const joints =
      buffer.get('numJoints').number(MAX_JOINTS) - buffer.get('numExtraJoints').number();
    return readTracks(buffer, await bytesOf(buffer, set), duration)
      .filter((track) => track.index < joints)
      .flatMap((track) => nodesOf(track.index).map((index) => ({ ...track, index, additive })));
  };
  return {
    name: animation.get('name').text(),
    duration,
    ...(fps && { frames, fps }),
    events: events.map((event) => ({
      time: event.get('startFrame').number() / (fps ?? EVENT_FPS),
      label: event.get('eventName').text(event.type),
    })),
    source: animation.ref,
    load,
  };
}

export async function takeAnimationSets(depot: Depot): Promise<Property[]> {
  const sets: Property[] = [];
  for (const file of await depot.context.takeApplied(({ id }) => id === 'anims')) {
    const set = await depot.read(file);
    if (set) sets.push(set);
  }
  return sets;
}

/** Adds a set's clips. They drive the bones of their rig's names in each of `skeletons`. */
export async function addClips(
  scene: Scene,
  set: Property,
  skeletons: Bones[],
  fallback?: Property,
) {
  const rig = (await scene.depot.load(set.get('rig').resource(), 'animRig')) ?? fallback;
  if (!rig) {
    const message =
      'the clips address the bones of a rig that is not here; apply a .rig to play them';
    set.get('rig').report('warning', 'missing-rig', message);
    return;
  }
  const names = boneNamesOf(rig);
  const nodesOf = (bone: number) => skeletons.flatMap((bones) => bones.get(names[bone]) ?? []);
  for (const entry of animationsOf(set)) scene.model.clips.push(readClip(entry, set, nodesOf));
}

/** Shows a set on its own rig or, without that, on joints that have neither names nor parents. */
export async function openAnimationSet(scene: Scene, set: Property): Promise<void> {
  const { model, depot } = scene;
  const rig = (await takeRig(depot)) ?? (await depot.load(set.get('rig').resource(), 'animRig'));
  const entries = animationsOf(set);
  if (rig) {
    addRig(model, rig, -1);
  } else {
    const jointsOf = (entry: Property) =>
      entry.get('animation').get('animBuffer').get('numJoints').number();
    const joints = entries.reduce((max, entry) => Math.max(max, jointsOf(entry)), 0);
    for (let i = 0; i < Math.min(joints, MAX_JOINTS); i++) model.nodes.push(createNode('', 'bone'));
    model.caveat = 'Without the rig, the joints have no parents';
  }
  const { length } = model.nodes;
  model.clips = entries.map((entry) =>
    readClip(entry, set, (bone) => (bone < length ? [bone] : [])),
  );
}
