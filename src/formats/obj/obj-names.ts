// A `#` begins a comment, but also occurs in names: 3ds Max calls its materials `Material #25`.

/** A group's name. Only a `#` that stands alone is taken to begin a comment. */
export function groupName(text: string): string {
  return text.replace(/\s#(\s.*|$)/, '').trim();
}

/** A file's name. A comment can only begin after its extension. */
export function fileNameIn(text: string): string {
  return text.replace(/(\.[a-z]\w{1,3}"?)\s+#.*/i, '$1');
}

export function withoutComment(text: string): string {
  return text.replace(/\s#.*/, '').trim();
}

/** Gives a function that finds a material by its whole name, or else without either's comment. */
export function materialFinder<T>(library: Map<string, T>): (name: string) => T | undefined {
  const uncommented = new Map([...library].map(([name, item]) => [groupName(name), item]));
  return (name) =>
    library.get(name) ??
    uncommented.get(groupName(name)) ??
    (/\s#\d+$/.test(name) ? undefined : library.get(withoutComment(name)));
}
