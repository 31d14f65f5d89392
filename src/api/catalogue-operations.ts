import { InvalidArgument } from '../engine/faults';
import { requireFile } from '../engine/open-asset';
import type { Scope } from '../engine/scope';
import { mount, type Input } from './mount';
import { runTask } from './task';
import type {
  CatalogueReport,
  RefsReport,
  SearchOptions,
  SearchReport,
  SourceOptions,
} from './types';

const SLICE_MS = 50;

/** Names files in a report as the caller would. */
function namer({ displayPath = (path) => path }: Scope) {
  const rename = <T extends { file: string }>(item: T): T => ({
    ...item,
    file: displayPath(item.file),
  });
  return { displayPath, rename };
}

export function catalogue(input: Input, options: SourceOptions = {}) {
  return runTask(options, async (report): Promise<CatalogueReport> => {
    const { buildCatalogue } = await import('../engine/catalogue/catalogue');
    const { contentsOf, scopeAt } = await import('../engine/catalogue/contents');
    const scope = await mount(input, options);
    const { files, request } = scope;
    const reads = await scopeAt(files, request.path);
    const built = await buildCatalogue(files, { reads }, report);
    const { assets, kinds, unreadable } = contentsOf(built, files.all().filter(reads));
    const { rename } = namer(scope);
    return { assets: assets.map(rename), kinds, unreadable: unreadable.map(rename) };
  });
}

export function search(input: Input, text: string, options: SearchOptions = {}) {
  return runTask(options, async (report) => {
    const { SearchRun } = await import('../engine/search/search-run');
    const scope = await mount(input, options);
    const { regex, kinds, onHits } = options;
    const run = new SearchRun(scope.files, { path: scope.request.path, text, regex, kinds });
    const { displayPath, rename } = namer(scope);
    const all: SearchReport = { hits: [], truncated: [], unreadable: [] };
    for (;;) {
      const { progress, ...found } = await run.advance(SLICE_MS);
      const hits = found.hits.map(rename);
      if (hits.length > 0) onHits?.(hits);
      for (const hit of hits) all.hits.push(hit);
      all.truncated.push(...found.truncated.map(displayPath));
      all.unreadable.push(...found.unreadable.map(rename));
      if (!progress) break;
      report(progress);
      // An abort gets in only between tasks.
      await new Promise((resolve) => setTimeout(resolve));
    }
    all.hits.sort((a, b) => Number(a.file > b.file) - Number(a.file < b.file));
    return all;
  });
}

export function refs(input: Input, options: SourceOptions = {}) {
  return runTask(options, async (report): Promise<RefsReport> => {
    const { buildCatalogue } = await import('../engine/catalogue/catalogue');
    const { refsOf } = await import('../engine/catalogue/usage');
    const scope = await mount(input, options);
    if (scope.request.path === '')
      throw new InvalidArgument('name the file whose references are wanted');
    const file = await requireFile(scope.files, scope.request.path);
    const { uses, usedBy } = refsOf(await buildCatalogue(scope.files, {}, report), file);
    const { displayPath, rename } = namer(scope);
    return {
      uses: uses.map((use) => ({
        ...use,
        file: use.file && displayPath(use.file),
        from: displayPath(use.from),
      })),
      usedBy: usedBy.map((user) => ({ ...rename(user), via: user.via.map(displayPath) })),
    };
  });
}
