const NOUN_ENDINGS: [RegExp, string][] = [
  [/ex$/, 'ices'],
  [/(?<![aeiou])y$/, 'ies'],
  [/(?<=sh|ch)$/, 'es'],
  [/$/, 's'],
];

export function formatCount(count: number): string {
  // The first use of `Intl` stalls the page for longer than a frame.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 mesh`, `2,988 triangles`. */
export function counted(count: number, noun: string): string {
  const [ending, plural] = NOUN_ENDINGS.find(([pattern]) => pattern.test(noun)) ?? [/$/, 's'];
  return `${formatCount(count)} ${count === 1 ? noun : noun.replace(ending, plural)}`;
}
