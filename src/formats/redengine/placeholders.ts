import type { FileTree } from '../../files/file-tree';
import { foldPath } from '../../files/paths';
import type { DecodeContext } from '../format';

const PLACEHOLDER = /\{([\w.]+)\}/g;
/** Each further placeholder multiplies the work of matching a path. */
const MAX_PLACEHOLDERS = 4;
/** What ArchiveXL puts in for an unmodified female player. */
const USUAL_VALUES = new Map([
  ['body', 'base_body'],
  ['gender', 'w'],
  ['camera', 'tpp'],
]);

export function hasPlaceholders(path: string): boolean {
  return path.search(PLACEHOLDER) >= 0;
}

/** Fills the placeholders that `values` has. ArchiveXL marks such paths with a leading star. */
export function fillPlaceholders(path: string, values: ReadonlyMap<string, string>): string {
  return path
    .replace(/^\*|\?$/g, '')
    .replace(PLACEHOLDER, (whole, name: string) => values.get(name) ?? whole);
}

/** The same, but as in ArchiveXL the base body stands in for one that has no such file. */
export function fillForWearer(files: FileTree, path: string, wearer: ReadonlyMap<string, string>) {
  const filled = fillPlaceholders(path, wearer);
  if (!wearer.has('body') || hasPlaceholders(filled)) return filled;
  const ending = `/${foldPath(filled)}`;
  const isThere = files
    .named(filled)
    .some(({ gamePath }) => `/${foldPath(gamePath)}`.endsWith(ending));
  return isThere ? filled : fillPlaceholders(path, new Map(wearer).set('body', 'base_body'));
}

/** For each placeholder of a path, the values with which a file exists. */
export function placeholderChoices(files: FileTree, path: string): Map<string, string[]> {
  const names = [...path.matchAll(PLACEHOLDER)].map(([, name]) => name);
  if (names.length === 0 || names.length > MAX_PLACEHOLDERS) return new Map();
  const literals = foldPath(path)
    .split(/\{[\w.]+\}/)
    .map((text) => text.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`(?:^|/)${literals.join('([^/]{1,48}?)')}(?:\\.json)?$`);
  const matches = files.all().flatMap((file) => {
    const match = pattern.exec(foldPath(file.gamePath));
    return match ? [match.slice(1)] : [];
  });
  return new Map(
    names.map((name, index) => [name, [...new Set(matches.map((match) => match[index]))].sort()]),
  );
}

/** Fills placeholders that only the running game knows, offering the values that the drop has. */
export function choosePlaceholders(context: DecodeContext, path: string): string {
  const values = new Map<string, string>();
  for (const [name, choices] of placeholderChoices(context.files, path)) {
    const usual = USUAL_VALUES.get(name);
    const value = choices.find((choice) => choice === usual) ?? choices.at(0) ?? usual;
    if (value === undefined) continue;
    const option = { id: `placeholder-${name}`, label: `{${name}}`, choices, value };
    values.set(name, choices.length > 1 ? context.option(option) : value);
  }
  return fillPlaceholders(path, values);
}
