import { extensionOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import type { Tail } from './layout';

/** The two words that mask a package's directory. */
export interface PackageKeys {
  name: string;
  mask: number;
  check: number;
}

const GAMES = new Map([
  [0, 'Perfect World, Jade Dynasty'],
  [121, 'Ether Saga'],
  [131, 'Forsaken World'],
  [161, 'Saint Seiya'],
]);

/** The one known game whose keys do not follow from its id. */
const HOT_DANCE_PARTY = { name: 'game 111 (Hot Dance Party)', mask: 0x2a63810e, check: 0x18734563 };
/** The guards of game 0. Those of the others follow from them. */
export const FIRST_GUARDS = { guard0: 0xfdfdfeee, guard1: 0xf00dbeef };
const MAX_GAME_ID = 4095;
const MAX_KEYS_FILE_BYTES = 2 ** 16;
const KEYS_LINE = /^pck-keys[ \t]+(?:0x)?([\da-fA-F]{1,8})[ \t]+(?:0x)?([\da-fA-F]{1,8})\b/gm;

const stepped = (base: number, step: number, id: number) => (base + Math.imul(id, step)) >>> 0;

export function keysOfGame(id: number): PackageKeys {
  const title = GAMES.get(id);
  return {
    name: title ? `game ${id} (${title})` : `game ${id}`,
    mask: stepped(0xa8937462, 0x0ab2321f, id),
    check: stepped(0x59374231, 0x0987a223, id),
  };
}

/** The keys that the guards point to, then all known ones: packers often change only the guards. */
export function knownKeys({ guard0, guard1 }: Tail): PackageKeys[] {
  const ids = [...GAMES.keys()];
  for (let id = 0; id <= MAX_GAME_ID; id++) {
    const fitsFirst = guard0 === stepped(FIRST_GUARDS.guard0, 0x072341f2, id);
    if (fitsFirst || guard1 === stepped(FIRST_GUARDS.guard1, 0x01237a73, id)) ids.unshift(id);
  }
  return [...ids.map(keysOfGame), HOT_DANCE_PARTY];
}

async function readKeysFile(context: DecodeContext): Promise<PackageKeys[]> {
  const decoded = await context.text();
  const rows = context.tree.list('keys', 'Keys[]');
  return [...decoded.text.matchAll(KEYS_LINE)].map((match) => {
    const [line, mask, check] = match;
    const offset = decoded.byteOffset(match.index);
    const length = decoded.byteOffset(match.index + line.length) - offset;
    rows.add({ name: '', type: 'Keys', value: `${mask} ${check}`, offset, length });
    return { name: context.file.path, mask: parseInt(mask, 16), check: parseInt(check, 16) };
  });
}

/** The first of the user's keys that `fits`, from any `.keys` file of the drop or the library. */
export async function findUserKeys(
  context: DecodeContext,
  fits: (keys: PackageKeys) => Promise<boolean>,
): Promise<PackageKeys | undefined> {
  const applied = await context.takeApplied((format) => format.id === 'pck-keys');
  const named = context.files.all().filter(({ path }) => extensionOf(path) === 'keys');
  for (const file of new Set([...applied, ...named])) {
    if (file.size > MAX_KEYS_FILE_BYTES) continue;
    for (const keys of (await context.read(file, readKeysFile)) ?? []) {
      if (!(await fits(keys))) continue;
      context.listReference({ name: file.path, role: 'keys', path: file.path, tried: [] });
      return keys;
    }
  }
  return undefined;
}

export const decodeKeys: Decoder = async (context) => {
  if ((await readKeysFile(context)).length === 0) {
    context.report('warning', 'damaged', 'expected "pck-keys MASK CHECK", in hexadecimal');
  }
  return { text: await context.text() };
};
