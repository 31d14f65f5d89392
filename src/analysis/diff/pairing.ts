/** Positions in two lists. One that is -1 means that the item is only in the other. */
export type Pair = [a: number, b: number];

/** Pairs equal keys; repeats of a key pair in their order. The result follows the first list. */
export function pairByKey(a: readonly string[], b: readonly string[]): Pair[] {
  const waiting = new Map<string, number[]>();
  for (let index = b.length - 1; index >= 0; index--) {
    if (!waiting.get(b[index])?.push(index)) waiting.set(b[index], [index]);
  }
  const pairs = a.map((key, index): Pair => [index, waiting.get(key)?.pop() ?? -1]);
  const added = [...waiting.values()].flat().sort((x, y) => x - y);
  return pairs.concat(added.map((index): Pair => [-1, index]));
}

/** Pairs the items that are still unmatched, by a second key. */
export function pairRest(pairs: Pair[], keyA: (a: number) => string, keyB: (b: number) => string) {
  const onlyA = pairs.flatMap(([a, b]) => (b < 0 ? a : []));
  const onlyB = pairs.flatMap(([a, b]) => (a < 0 ? b : []));
  const late = pairByKey(onlyA.map(keyA), onlyB.map(keyB));
  return pairs
    .filter(([a, b]) => a >= 0 && b >= 0)
    .concat(late.map(([a, b]): Pair => [onlyA[a] ?? -1, onlyB[b] ?? -1]));
}

export function pairByName(a: readonly { name: string }[], b: readonly { name: string }[]): Pair[] {
  return pairByKey(
    a.map(({ name }) => name),
    b.map(({ name }) => name),
  );
}

/** Pairs items that have no name: first equal ones, so that an insertion shifts nothing, then in order. */
export function pairByContent(a: readonly string[], b: readonly string[]): Pair[] {
  if (a.length === b.length) return a.map((_, index) => [index, index]);
  const any = () => '';
  return pairRest(pairByKey(a, b), any, any);
}
