import type { DecodeContext } from '../../../format';
import { recordRow, type FrameRange } from './frame-range';
import { linesOf, recordLine, scanScript, type Line } from './lines';

const prefixed = (prefix: string, names: string) => names.split(' ').map((name) => prefix + name);

/** Quake 3 names its rows by their order. The last torso rows are Team Arena's. */
const QUAKE3_NAMES = [
  ...prefixed('BOTH_', 'DEATH1 DEAD1 DEATH2 DEAD2 DEATH3 DEAD3'),
  ...prefixed('TORSO_', 'GESTURE ATTACK ATTACK2 DROP RAISE STAND STAND2'),
  ...prefixed('LEGS_', 'WALKCR WALK RUN BACK SWIM JUMP LAND JUMPB LANDB IDLE IDLECR TURN'),
  ...prefixed('TORSO_', 'GETFLAG GUARDBASE PATROL FOLLOWME AFFIRMATIVE NEGATIVE'),
];

const QUAKE3_COLUMNS = ['first', 'count', 'looping', 'fps'];
const HEAD_COLUMNS = ['first', 'count', 'fps', 'looping'];
const NAMED_COLUMNS = ['name', ...QUAKE3_COLUMNS, 'moveSpeed', 'transition'];
const WOLF_COLUMNS = [...NAMED_COLUMNS, 'priority'];
export const GROUP_COLUMNS = [...NAMED_COLUMNS, 'reversed'];

const isNumber = (word: string) => /^[-+]?\d/.test(word);

export function isNamedRow({ words }: Line): boolean {
  return words.length >= 5 && words.slice(1, 5).every(isNumber);
}

export function rangeOfRow(
  context: DecodeContext,
  name: string,
  { row, valueOf }: ReturnType<typeof recordRow>,
): FrameRange {
  row.node.meaning = name;
  return {
    name,
    first: valueOf('first'),
    count: Math.abs(valueOf('count')),
    fps: Math.abs(valueOf('fps')),
    loop: valueOf('looping') > 0,
    reversed: valueOf('count') < 0 || valueOf('fps') < 0 || valueOf('reversed') !== 0,
    context,
    field: row.path,
  };
}

/** `lower.md3` lacks the torso's frames, which the config counts. */
function withLegsShifted(ranges: FrameRange[]): FrameRange[] {
  const firstOf = (name: string) => ranges.find((range) => range.name === name)?.first ?? 0;
  const shift = firstOf('LEGS_WALKCR') - firstOf('TORSO_GESTURE');
  return ranges.map((range) =>
    range.name.startsWith('LEGS_') ? { ...range, first: range.first - shift } : range,
  );
}

/**
 * Reads Quake 3's `animation.cfg` and Enemy Territory's head `.anim`, whose rows are bare numbers,
 * and `wolfanim.cfg`, `.aninc` and Ghoul2's `animation.cfg`, whose rows begin with a name.
 */
export async function readAnimationConfig(context: DecodeContext): Promise<FrameRange[]> {
  const scanner = await scanScript(context);
  const isHeadConfig = /\.anim$/i.test(context.file.path);
  const isWolfConfig = /\bSTARTANIMS\b/i.test(scanner.text);
  const namedColumns = isWolfConfig ? WOLF_COLUMNS : GROUP_COLUMNS;
  const settings = context.tree.group('settings');
  const list = context.tree.list('clips');
  const named: FrameRange[] = [];
  const numbered: FrameRange[] = [];
  for (const line of linesOf(scanner)) {
    const [first] = line.words;
    if (line.words.length >= 4 && line.words.slice(0, 4).every(isNumber)) {
      const row = recordRow(scanner, list, line, isHeadConfig ? HEAD_COLUMNS : QUAKE3_COLUMNS);
      const known = isHeadConfig ? undefined : QUAKE3_NAMES.at(numbered.length);
      numbered.push(rangeOfRow(context, known ?? `Row ${numbered.length + 1}`, row));
    } else if (isNamedRow(line)) {
      const row = recordRow(scanner, list, line, namedColumns);
      const range = rangeOfRow(context, first, row);
      // Ghoul2's rows, which end at the rate, give the frame to loop from, or -1.
      if (line.words.length === 5 && !isWolfConfig) range.loop = row.valueOf('looping') !== -1;
      named.push(range);
    } else {
      recordLine(scanner, settings, line);
    }
  }
  return [...withLegsShifted(numbered), ...named];
}
