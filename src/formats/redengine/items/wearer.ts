// Format reference: https://github.com/psiberx/cp2077-archive-xl

/** Who wears an item and how it is seen, by the names of ArchiveXL's placeholders. */
export type Wearer = ReadonlyMap<string, string>;

export const BASE_BODY = 'base_body';

/** The game's own suffixes, as the conditions that they stand for. */
const SUFFIXES = new Map([
  ['female', 'gender=w'],
  ['male', 'gender=m'],
  ['fpp', 'camera=fpp'],
  ['tpp', 'camera=tpp'],
  ['basebody', `body=${BASE_BODY}`],
]);
/** A name for one variant beats a name with any number of conditions. */
const VARIANT_WEIGHT = 100;

/** `jacket!red+long` gives `{variant}`, `{variant.1}` and `{variant.2}`; `key=value` gives `{key}`. */
export function withVariant(wearer: Wearer, appearanceName: string): Wearer {
  const variant = /!([^&%]*)/.exec(appearanceName)?.[1];
  if (!variant) return wearer;
  const values = new Map(wearer).set('variant', variant);
  let count = 0;
  for (const part of variant.split('+').filter(Boolean)) {
    const [key, value] = part.includes('=') ? part.split('=') : [`variant.${++count}`, part];
    values.set(key, value);
  }
  return values;
}

/** A name without its variants and conditions. */
export const stemOfName = (name: string) => name.split(/[!&]/, 1)[0];

function conditionsOf(name: string): string[][] {
  const [, ...conditions] = name.split('&');
  return conditions.map((text) => (SUFFIXES.get(text.toLowerCase()) ?? text).split('='));
}

/** The bodies that a name's conditions mention. */
export function bodiesIn(name: string): string[] {
  return conditionsOf(name).flatMap(([key, value]) => (key === 'body' && value ? value : []));
}

/** How well a name suits the wearer, or nothing if it is for another. */
function weightOf(name: string, wearer: Wearer): number | undefined {
  const [, ...variants] = name.split('&', 1)[0].split('!').filter(Boolean);
  if (variants.length > 0 && !variants.includes(wearer.get('variant') ?? '')) return undefined;
  let weight = variants.length > 0 ? VARIANT_WEIGHT : 0;
  for (const [key, value] of conditionsOf(name)) {
    // Only the running game knows the rest, such as the shoes, so a name without them is preferred.
    if (!wearer.has(key)) weight -= 1 / VARIANT_WEIGHT;
    else if (wearer.get(key) === value) weight++;
    else return undefined;
  }
  return weight;
}

/** Of the things that share a stem, keeps those that suit the wearer best. */
export function suiting<T>(things: T[], nameOf: (thing: T) => string, wearer: Wearer): T[] {
  const best = new Map<string, { name: string; weight: number }>();
  for (const name of things.map(nameOf)) {
    const weight = weightOf(name, wearer);
    if (weight === undefined || weight <= (best.get(stemOfName(name))?.weight ?? -Infinity))
      continue;
    best.set(stemOfName(name), { name, weight });
  }
  return things.filter((thing) => best.get(stemOfName(nameOf(thing)))?.name === nameOf(thing));
}
