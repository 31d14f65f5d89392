import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Sample } from '../format';

const READ_HEADERS = ['IBSP\x2e\0\0\0', 'IBSP\x2f\0\0\0', 'RBSP\x01\0\0\0'];

/** Other games' maps, by their first bytes. The first that fits counts. */
const OTHER_MAPS = [
  ['\x1d\0\0\0', 'Quake'],
  ['BSP2', 'Quake'],
  ['2PSB', 'Quake'],
  ['\x1e\0\0\0', 'Half-Life'],
  ['IBSP\x26', 'Quake II'],
  ['QBSP', 'Quake II'],
  ['IBSP\x3b', 'Call of Duty'],
  ['IBSP\x04', 'Call of Duty 2'],
  ['IBSP\x16', 'Call of Duty 4'],
  ['VBSP', 'a Source game'],
  ['rBSP', 'Titanfall or Apex Legends'],
  ['FBSP', 'Warsow or Warfork'],
  ['FAKK', "Heavy Metal: F.A.K.K. 2 or American McGee's Alice"],
  ['EF2!', 'Elite Force II'],
  ['2015', 'Medal of Honor'],
  ['EALA', 'Medal of Honor'],
  ['IBSP', 'another game on an id engine'],
  ['RBSP', 'another game on an id engine'],
];

const isRead = (head: Uint8Array) => READ_HEADERS.some((header) => startsWith(head, header));

/** The game whose map this is, if it is not one that is read. */
export function otherMapName(head: Uint8Array): string | undefined {
  return isRead(head) ? undefined : OTHER_MAPS.find(([magic]) => startsWith(head, magic))?.[1];
}

/** Other games' maps are claimed by name as well, so that they are refused with a reason. */
export function detectMap({ head, extension }: Sample): Match {
  return isRead(head) || (extension === 'bsp' && otherMapName(head)) ? Match.certain : Match.no;
}
