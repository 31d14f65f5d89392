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

/** Fills placeholders that only the running game knows, offering the values that the drop has. */
export function choosePlaceholders(context: DecodeContext, path: string): string {
  const names = [...path.matchAll(PLACEHOLDER)].map(([, name]) => name);
  if (names.length === 0 || names.length > MAX_PLACEHOLDERS) return path;
  const literals = foldPath(path)
    .split(/\{[\w.]+\}/)
    .map((text) => text.replace(/\W/g, '\\$&'));
  const pattern = new RegExp(`(?:^|/)${literals.join('([^/]{1,48}?)')}(?:\\.json)?$`);
  const matches = context.files.all().flatMap((file) => {
    const match = pattern.exec(foldPath(file.gamePath));
    return match ? [match.slice(1)] : [];
  });

  const values = new Map<string, string>();
  names.forEach((name, index) => {
    const choices = [...new Set(matches.map((match) => match[index]))].sort();
    const usual = USUAL_VALUES.get(name);
    const value = choices.find((choice) => choice === usual) ?? choices.at(0) ?? usual;
    if (value === undefined) return;
    const option = { id: `placeholder-${name}`, label: `{${name}}`, choices, value };
    values.set(name, choices.length > 1 ? context.option(option) : value);
  });
  return fillPlaceholders(path, values);
}
