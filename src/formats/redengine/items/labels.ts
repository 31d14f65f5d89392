import type { Item } from '../../../asset/model/item';
import { baseName } from '../../../files/paths';
import { nearestName, suggestion } from '../../shared/nearest-name';
import type { Scalar } from '../../shared/text/yaml-value';
import type { Depot } from '../depot';
import { writtenResource } from '../mod/written-path';
import { findPicture, regionOf, slotsOf } from '../textures/atlas';
import type { Chain } from './chain';
import type { ModIndex } from './mod-index';
import type { TweakDatabase, TweakRecord } from './records';

/** How the game's own keys look: a number, or words such as `Gameplay-Items-…`. */
const GAME_KEY = /^(\d+$|(Gameplay|UI|Story|Common)-)/;
/** A key that begins as one of the mod's own does for this long is taken for the mod's. */
const OWN_PREFIX_LENGTH = 8;

/** TweakXL takes `LocKey#key`, `LocKey("key")`, `l"key"` and the bare key. */
function keyOf(text: string): string {
  return /^(?:LocKey#(.*)|LocKey\("?(.*?)"?\)|l"(.*)")$/.exec(text)?.slice(1).join('') ?? text;
}

/** The text that a key stands for, in the form for the wearer's gender. */
export function followString(
  chain: Chain,
  role: string,
  written: Scalar,
  index: ModIndex,
  isMale: boolean,
) {
  const key = keyOf(written.text);
  const entry = index.strings.get(key);
  if (entry) {
    const female = entry.get('femaleVariant').text();
    chain.found(role, written, entry.site);
    return isMale ? entry.get('maleVariant').text(female) : female;
  }
  const isJudged = index.hasAllStrings && !GAME_KEY.test(key);
  const nearest = isJudged ? nearestName(key, index.strings.keys()) : undefined;
  const prefix = key.slice(0, OWN_PREFIX_LENGTH).toLowerCase();
  if (nearest && (nearest.isClose || nearest.name.toLowerCase().startsWith(prefix))) {
    const message = `no on-screen string has the key "${key}"${suggestion(nearest)}`;
    chain.broken(role, written, 'warning', 'missing-string', message);
  } else {
    chain.elsewhere(role, written, 'the game, a script or another mod may have this text');
  }
  return undefined;
}

/** The record that holds an atlas and a part: this one, or its icon. */
function iconRecordOf(database: TweakDatabase, record: TweakRecord): TweakRecord | undefined {
  if (database.get(record, 'atlasResourcePath')) return record;
  const owner = database.ownerOf(record, 'icon');
  const path = database.get(record, 'iconPath');
  return (
    owner?.inline('icon') ??
    database.named(owner?.own('icon')?.text ?? '') ??
    (path && database.named(`UIIcon.${path.text}`))
  );
}

export async function followIcon(
  chain: Chain,
  depot: Depot,
  database: TweakDatabase,
  record: TweakRecord,
): Promise<Item['icon']> {
  const icon = iconRecordOf(database, record);
  const path = icon && database.get(icon, 'atlasResourcePath');
  if (!path) return undefined;
  const resource = writtenResource(depot.context, path);
  const atlas = await chain.open('Icon atlas', depot, resource, 'inkTextureAtlas');
  const wanted = database.get(icon, 'atlasPartName');
  if (!atlas || !wanted) return undefined;

  const names: string[] = [];
  for (const slot of slotsOf(atlas)) {
    for (const part of slot.parts.items()) {
      if (names[names.push(part.get('partName').text()) - 1] !== wanted.text) continue;
      chain.found('Icon', wanted, part.site);
      const load = await findPicture(depot, slot);
      return load && { region: regionOf(part), load };
    }
  }
  const hint = suggestion(nearestName(wanted.text, names));
  const message = `${baseName(path.text)} has no part "${wanted.text}"${hint}`;
  chain.broken('Icon', wanted, 'warning', 'missing-atlas-part', message);
  return undefined;
}
