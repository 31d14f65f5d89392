import { enumOf } from '../../../binary/struct/annotations';
import { struct, vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { f32, i16, i32, u32 } from '../../../binary/struct/scalars';
import { str16, vec2, vec3 } from '../fields';

export const matrix = vector(f32, 16, 4);

export const pipeKind = enumOf(i32, {
  1: 'ship staircase',
  2: 'ship walk',
  3: 'ship ladder',
  8: 'siege ladder',
  9: 'stairs',
  10: 'rope',
  11: 'sambuca',
  13: 'door',
  14: 'jump',
  30: 'wall door teleport',
  32: 'jump ramp',
  33: 'left ladder',
  34: 'right ladder',
  35: 'second siege ladder',
  38: 'ground teleport',
});

const linePurpose = enumOf(i32, [
  'low wall',
  'high wall',
  'window',
  'overflow',
  'marines',
  'seamen',
  'gunners overflow',
  'captain',
  'first officer',
  'boarding',
  'naval firing, standing',
  'naval firing, crouching',
  'naval firing, all round',
  'naval perimeter',
  'tree',
  'entrance defence',
  'second officer',
  'third officer',
  'outer left crenel',
  'inner left crenel',
  'inner right crenel',
  'outer right crenel',
  'engine placement',
  'secondary engine placement',
  'disembark left',
  'disembark right',
]);

export const GroundPoint = struct('GroundPoint', { position: vec2, kind: u32 });
export const SoftCollision = struct('SoftCollision', {
  name: str16,
  matrix,
  unknown: i16,
  size: vec2,
});
export const FiringLine = struct('FiringLine', {
  name: str16,
  purpose: linePurpose,
  start: vec3,
  end: vec3,
  direction: vec3,
  parent: u32,
});
export const DockingLine = struct('DockingLine', {
  name: str16,
  start: vec2,
  end: vec2,
  direction: vec2,
});

// Version 18 changed the text of some records to UTF-8.
export const placement = (text: Field<string>) => struct('Placement', { name: text, matrix });
export const buildingReference = (text: Field<string>) =>
  struct('BuildingReference', { key: text, name: text, matrix, unknown: i16 });
