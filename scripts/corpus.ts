import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mountFile } from '../src/platform/node/mount-path';

/** Real files, which belong to their authors and so lie outside the project. */
export const CORPUS = resolve(process.env.RIGSCOPE_CORPUS ?? '../shared/corpus');

export interface CorpusCase {
  id: string;
  family: string;
  format: string;
  /** The folder that is dropped. The paths below count from it. */
  dir: string;
  open: string;
  with?: string[];
  expect: Record<string, unknown>;
}

function casesUnder(folder: string): CorpusCase[] {
  return (existsSync(folder) ? readdirSync(folder).sort() : []).flatMap((family) => {
    const list = join(folder, family, 'cases.json');
    const listed = existsSync(list) ? (JSON.parse(readFileSync(list, 'utf8')) as CorpusCase[]) : [];
    return listed.map((item) => ({ ...item, family, dir: join(folder, family, item.dir) }));
  });
}

/** The cases that lie beside the corpus, by topic rather than by family. */
export const topicCases = () => casesUnder(join(CORPUS, '../wanted'));

/** The cases that a filter (`FAMILY`, `FAMILY:FORMAT` or an id) names; without filters, all. */
export function corpusCases(...filters: string[]): CorpusCase[] {
  const cases = casesUnder(CORPUS);
  const isNamed = ({ id, family, format }: CorpusCase) =>
    [id, family, `${family}:${format}`].some((name) => filters.includes(name));
  return filters.length > 0 ? cases.filter(isNamed) : cases;
}

/** The case's files and request, for `openAsset`. */
export function mountCase({ dir, open, with: applied = [] }: CorpusCase) {
  return mountFile(join(dir, open), { root: dir, with: applied.map((file) => join(dir, file)) });
}

/** The same as arguments of the command. */
export function caseArguments({ dir, open, with: applied = [] }: CorpusCase): string[] {
  return [
    join(dir, open),
    '--root',
    dir,
    ...applied.flatMap((file) => ['--with', join(dir, file)]),
  ];
}
