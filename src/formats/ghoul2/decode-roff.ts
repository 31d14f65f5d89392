// Format reference: https://github.com/JACoders/OpenJK/blob/master/code/game/g_roff.cpp
import { fixedRate, frameTimes, type ClipEvent, type Track } from '../../asset/model/clip';
import { createModel, createNode, type Helper } from '../../asset/model/model';
import { boxLines } from '../../asset/model/shapes';
import { checked, indexInto } from '../../binary/struct/annotations';
import { struct } from '../../binary/struct/composites';
import type { RecordReader } from '../../binary/struct/record-reader';
import { f32, i32 } from '../../binary/struct/scalars';
import { cString, fixedString } from '../../binary/struct/strings';
import { stemOf } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { ID_TECH_CONVENTIONS, quatFromAngles } from '../shared/idtech/conventions';
import { count, vec3 } from '../shared/idtech/layout';

const Header = struct('RoffHeader', {
  magic: fixedString(4),
  version: checked(i32, 'version 1 or 2', (version) => version === 1 || version === 2),
});
const Counts = struct('RoffCounts', {
  stepCount: count,
  millisecondsPerStep: i32,
  noteCount: count,
});
const floatCount = checked(f32, 'a whole count', (value) => Number.isInteger(value) && value >= 0);
const Step = struct('RoffStep', { move: vec3, turn: vec3 });
const NotedStep = struct('RoffStep', {
  move: vec3,
  turn: vec3,
  firstNote: indexInto(i32, 'notes'),
  noteCount: i32,
});

const VERSION_1_FPS = 10;
const DEGREE = Math.PI / 180;
const MAX_NOTES_PER_STEP = 32;
/** The marker's size, as a part of the path's reach. */
const MARKER_SIZE = 0.04;

interface Roff {
  fps: number;
  steps: { move: number[]; turn: number[] }[];
  notes: { step: number; label: string }[];
}

function readVersion1(reader: RecordReader): Roff {
  const steps = reader.array('steps', Step, reader.read('stepCount', floatCount));
  return { fps: VERSION_1_FPS, steps, notes: [] };
}

function readVersion2(reader: RecordReader): Roff {
  const { stepCount, millisecondsPerStep, noteCount } = reader.read('counts', Counts);
  const steps = reader.array('steps', NotedStep, stepCount);
  const labels = reader.array('notes', cString(), noteCount);
  const notes = steps.flatMap(({ firstNote, noteCount: own }, step) => {
    const end = firstNote + Math.min(own, MAX_NOTES_PER_STEP);
    return firstNote < 0 || own < 1
      ? []
      : labels.slice(firstNote, end).map((label) => ({ step, label }));
  });
  return { fps: 1000 / millisecondsPerStep, steps, notes };
}

/** Steps are deltas, so there is one pose more than there are steps. */
function sumSteps({ steps }: Roff) {
  const positions = new Float32Array((steps.length + 1) * 3);
  const rotations = new Float32Array((steps.length + 1) * 4);
  let [position, angles] = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  rotations[3] = 1;
  steps.forEach(({ move, turn }, step) => {
    position = position.map((value, axis) => value + move[axis]);
    angles = angles.map((value, axis) => value + turn[axis]);
    positions.set(position, (step + 1) * 3);
    rotations.set(quatFromAngles(angles[0], angles[1], angles[2], DEGREE), (step + 1) * 4);
  });
  return { positions, rotations };
}

function pathHelpers(
  context: DecodeContext,
  positions: Float32Array,
  { steps, notes }: Roff,
): Helper[] {
  const reach = positions.reduce((max, value) => Math.max(max, Math.abs(value) || 0), 0);
  const size = reach * MARKER_SIZE || 1;
  const path = new Float32Array(steps.length * 6);
  for (const step of steps.keys()) path.set(positions.subarray(step * 3, step * 3 + 6), step * 6);
  const nose = [
    [size, 0],
    [-size, 0],
    [0, size],
  ].flatMap(([y, z]) => [2 * size, 0, 0, -size, y, z]);
  const tail = [-size, size, 0, -size, -size, 0, -size, 0, 0, -size, 0, size];
  const source = context.ref('steps');
  const noteBoxes = notes.map(({ step, label }) => {
    const [x, y, z] = positions.subarray(step * 3);
    const half = size / 3;
    const lines = boxLines([x - half, y - half, z - half], [x + half, y + half, z + half]);
    return { name: label, group: 'Notes', node: -1, lines, source: context.ref(`steps[${step}]`) };
  });
  return [
    { name: 'Path', group: 'Path', node: -1, lines: path, source },
    {
      name: 'Marker',
      group: 'Path',
      node: 0,
      lines: Float32Array.from([...nose, ...tail]),
      source,
    },
    ...noteBoxes,
  ].map((helper) => ({ ...helper, shown: true }));
}

export const decodeRoff: Decoder = async (context) => {
  const reader = await context.reader();
  const { version } = reader.read('header', Header);
  const roff = version === 1 ? readVersion1(reader) : readVersion2(reader);
  const { positions, rotations } = sumSteps(roff);
  const timing = fixedRate(roff.steps.length + 1, roff.fps);
  const events = roff.notes.map(({ step, label }): ClipEvent => ({
    time: step / timing.fps,
    label,
  }));
  const load = (): Track[] => {
    const times = frameTimes(timing.frames, timing.fps);
    return [
      { target: 'translation', index: 0, times, values: positions.slice() },
      { target: 'rotation', index: 0, times, values: rotations.slice() },
    ];
  };
  const source = context.ref('steps');
  const model = createModel(ID_TECH_CONVENTIONS, {
    nodes: [createNode('ROFF marker', 'node', { source })],
    helpers: pathHelpers(context, positions, roff),
    clips: [{ name: stemOf(context.file.path), ...timing, wholeFile: true, events, source, load }],
    frameCount: roff.steps.length,
  });
  return { version: String(version), model };
};
