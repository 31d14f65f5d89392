import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const WILDCARD = /[*?]/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

function matchesOf(pattern: string): string[] {
  if (existsSync(pattern)) return [pattern];
  if (!WILDCARD.test(pattern) || dirname(pattern) === pattern) return [];
  const escaped = basename(pattern).replace(/[$()+.[\\\]^{|}]/g, '\\$&');
  const name = new RegExp(`^${escaped.replace(/\*+/g, '.*').replaceAll('?', '.')}$`, 'i');
  return matchesOf(dirname(pattern)).flatMap((folder) =>
    namesIn(folder).flatMap((entry) => (name.test(entry) ? join(folder, entry) : [])),
  );
}

/** The shells of Windows leave `*` and `?` to the program. What matches nothing stays as it is. */
export function expandWildcards(paths: string[]): string[] {
  return paths.flatMap((path) => {
    const matches = matchesOf(path);
    return matches.length > 0 ? matches : [path];
  });
}
