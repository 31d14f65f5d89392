import { flagsOf, hexOf } from '../../../binary/struct/annotations';
import { f32, i16, i32, u16, u32 } from '../../../binary/struct/scalars';
import { Description, since, until } from './description';
import { bone16, bounds, matrix, reference, text } from './fields';

export const PLAYS_ONCE = 0x1;

export const Sequence = new Description('SEQS', [1, 2], {
  id: i32,
  index: i32,
  name: text,
  start: i32,
  end: i32,
  movementSpeed: f32,
  flags: flagsOf(u32, { [PLAYS_ONCE]: 'plays once', 2: 'always playing', 8: 'always in preview' }),
  frequency: u32,
  replayStart: u32,
  replayEnd: u32,
  blendTime: u32,
  unknown: until(1, u32),
  bounds,
  boneSets: reference,
});

export const SequenceGroup = new Description('STG_', [0], { name: text, subAnimations: reference });

/** The high half of a target counts through these. */
const trackLists = {
  events: reference,
  vec2Tracks: reference,
  vec3Tracks: reference,
  rotationTracks: reference,
  colorTracks: reference,
  floatTracks: reference,
  u8Tracks: reference,
  i16Tracks: reference,
  u16Tracks: reference,
  i32Tracks: reference,
  u32Tracks: reference,
  flagTracks: reference,
  boundsTracks: reference,
};

export const TRACK_LISTS = Object.keys(trackLists) as (keyof typeof trackLists)[];

export const SubAnimation = new Description('STC_', [4], {
  name: text,
  isConcurrent: u16,
  priority: u16,
  state: u16,
  otherState: u16,
  ids: reference,
  targets: reference,
  unused: u32,
  ...trackLists,
});

/** One for each of `TRACK_LISTS`. */
export const KEY_LISTS = 'SDEV SD2V SD3V SD4Q SDCC SDR3 SDU8 SDS6 SDU6 SDS3 SDU3 SDFG SDMB'
  .split(' ')
  .map(
    (tag) => new Description(tag, [0], { times: reference, flags: u32, end: i32, keys: reference }),
  );

export const AnimationEvent = new Description('EVNT', [0, 1, 2], {
  name: text,
  id: i32,
  bone: bone16,
  unused: u16,
  matrix,
  flags: hexOf(u32),
  payload: text,
  parameter: since(1, u32),
  secondParameter: since(2, u32),
});

export const ANIMATION_RECORDS = [
  Sequence,
  SequenceGroup,
  SubAnimation,
  AnimationEvent,
  ...KEY_LISTS,
  new Description('STS_', [0], {
    ids: reference,
    parent: i32,
    next: i32,
    child: i32,
    unknown: i16,
    unused: u16,
  }),
  new Description('BSET', [0], {
    flags: hexOf(u32),
    animation: u16,
    fallback: u16,
    name: text,
    splits: reference,
  }),
];
