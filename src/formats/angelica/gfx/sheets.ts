import type { Sheet, SheetKey } from '../../../asset/model/effect';
import { viewOf } from '../../../binary/struct/byte-cursor';
import type { Section } from '../text/sections';
import { parseHexColor, parseNumbers, unpackArgb } from '../text/values';

const RING_SEGMENTS = 32;
/** A key is a time, then a position and a colour for each point. */
const KEY_HEAD_BYTES = 4;
const KEY_POINT_BYTES = 16;

function createKey(time: number, points: number): SheetKey {
  return { time, positions: new Float32Array(points * 3), colors: new Float32Array(points * 4) };
}

/** A ring about the Y axis. `Pitch` tilts its wall, from upright to flat. */
export function readRing(element: Section): Sheet {
  const radius = element.number('Radius');
  const height = element.number('Height');
  const pitch = element.number('Pitch');
  const columns = RING_SEGMENTS + 1;
  const key = createKey(0, 2 * columns);
  key.colors.fill(1);
  (element.flag('OrgAtCenter') ? [0.5, -0.5] : [1, 0]).forEach((level, row) => {
    const reach = radius - level * height * Math.sin(pitch);
    const y = level * height * Math.cos(pitch);
    for (let column = 0; column < columns; column++) {
      const angle = (2 * Math.PI * column) / RING_SEGMENTS;
      const point = [reach * Math.cos(angle), y, reach * Math.sin(angle)];
      key.positions.set(point, (row * columns + column) * 3);
    }
  });
  const keepsRadius = element.flag('NoRadScale');
  const unscaled: Sheet['unscaled'] = [keepsRadius, element.flag('NoHeiScale'), keepsRadius];
  return { kind: 'sheet', columns, rows: 2, keys: [key], unscaled };
}

function decodeKey(base64: string, points: number): SheetKey | undefined {
  if (!/^[A-Za-z\d+/]+={0,2}$/.test(base64) || base64.length % 4 !== 0) return undefined;
  const view = viewOf(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
  if (view.byteLength < KEY_HEAD_BYTES + points * KEY_POINT_BYTES) return undefined;
  const key = createKey(view.getInt32(0, true) / 1000, points);
  for (let point = 0; point < points; point++) {
    const at = KEY_HEAD_BYTES + point * KEY_POINT_BYTES;
    for (let c = 0; c < 3; c++) key.positions[point * 3 + c] = view.getFloat32(at + c * 4, true);
    key.colors.set(unpackArgb(view.getUint32(at + 12, true)), point * 4);
  }
  return key;
}

/** Each key is a run of base64 lines after a `GridAnimationLines`. */
function readGridKeys({ entries }: Section, points: number): SheetKey[] {
  const texts: string[] = [];
  for (const { key, value } of entries) {
    if (key === 'GridAnimationLines') texts.push('');
    else if (key === '' && texts.length > 0) texts[texts.length - 1] += value;
  }
  return texts.flatMap((text) => decodeKey(text, points) ?? []);
}

/** A lattice whose points are lines without a key, each followed by its colour. */
export function readGrid(element: Section): Sheet | undefined {
  const columns = Math.floor(element.number('wNumber'));
  const rows = Math.floor(element.number('hNumber'));
  const points = columns * rows;
  const places = element.all('');
  const colors = element.all('dwColor');
  if (columns < 2 || rows < 2 || points > Math.min(places.length, colors.length)) return undefined;

  const still = createKey(0, points);
  for (let point = 0; point < points; point++) {
    still.positions.set(parseNumbers(places[point].value)?.slice(0, 3) ?? [], point * 3);
    still.colors.set(parseHexColor(colors[point].value), point * 4);
  }
  const moving = readGridKeys(element, points);
  const keys = moving.length > 0 ? moving : [still];
  return { kind: 'sheet', columns, rows, keys, unscaled: [false, false, false] };
}
