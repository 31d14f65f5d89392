import type { Progress, SearchHit, SearchKind, SearchReport } from '../../api/types';
import type { FileEntry } from '../../files/file-entry';
import type { FileTree } from '../../files/file-tree';
import { baseName } from '../../files/paths';
import { FILES_AT_ONCE, isHosted, type Catalogue } from '../catalogue/catalogue';
import { scopeAt } from '../catalogue/contents';
import { isMedia, kindByName } from '../catalogue/kinds';
import { diagnose, InvalidArgument } from '../faults';
import { Pattern } from './pattern';
import { searchFile } from './search-file';
import { SEARCH_KINDS } from './search-kinds';

export interface SearchQuery {
  /** The folder, archive or file to search. The empty path is the whole tree. */
  path: string;
  text: string;
  regex?: boolean;
  kinds?: readonly SearchKind[];
  /** Hosted files are searched by name only, since all of them would have to be downloaded. */
  skipsHosted?: boolean;
}

function kindTest({ kinds }: SearchQuery): (kind: string) => boolean {
  const unknown = kinds?.find((kind) => !SEARCH_KINDS.includes(kind));
  if (unknown !== undefined) {
    throw new InvalidArgument(
      `there is no kind "${unknown}"; the kinds are ${SEARCH_KINDS.join(', ')}`,
    );
  }
  const wanted = new Set<string>(kinds?.length ? kinds : SEARCH_KINDS);
  return (kind) => wanted.has(kind === 'character' ? 'model' : kind);
}

/** A plain word is sought in the file's own name, or a folder's name would list all of its files. */
function nameHit(file: FileEntry, pattern: Pattern, { text }: SearchQuery): SearchHit | undefined {
  const name = /[\\/]/.test(text) ? file.gamePath : baseName(file.path);
  return pattern.indexIn(name) < 0 ? undefined : { file: file.path, in: 'name', text: name };
}

/** The hits in names and references. The catalogue has those, so no file is read. */
export async function searchCatalogue(catalogue: Catalogue, query: SearchQuery, max: number) {
  const pattern = new Pattern(query.text, query.regex);
  const isWanted = kindTest(query);
  const isInScope = await scopeAt(catalogue.files, query.path);
  const hits: SearchHit[] = [];
  for (const file of catalogue.files.all()) {
    if (hits.length >= max) break;
    if (!isInScope(file) || !isWanted(catalogue.kindOf(file.path))) continue;
    const named = nameHit(file, pattern, query);
    if (named) hits.push(named);
    const { links = [], mentions = [] } = catalogue.entries.get(file.path) ?? {};
    for (const { from, name, field } of links) {
      if (from !== undefined || field === undefined || pattern.indexIn(name) < 0) continue;
      hits.push({ file: file.path, in: 'field', field, text: name });
    }
    for (const mention of mentions) {
      if (pattern.indexIn(mention.text) < 0 || links.some(({ name }) => name === mention.text))
        continue;
      hits.push({ file: file.path, in: mention.line === undefined ? 'bytes' : 'text', ...mention });
    }
  }
  return hits;
}

/** A search that goes through its files a few at a time, so that hits can be shown as they come. */
export class SearchRun {
  private readonly pattern: Pattern;
  private readonly isWanted: (kind: string) => boolean;
  private readonly seen = new Set<FileEntry>();
  /** The next file is the last. */
  private queue: FileEntry[] = [];
  /** Later files are unpacked while an earlier one is searched. */
  private readonly started: { file: FileEntry; report: Promise<SearchReport> }[] = [];
  private filesRevision = -1;
  private totalBytes = 0;
  private doneBytes = 0;

  constructor(
    private readonly files: FileTree,
    private readonly query: SearchQuery,
  ) {
    this.pattern = new Pattern(query.text, query.regex);
    this.isWanted = kindTest(query);
  }

  /** Searches for about this long. The progress is absent once all files are done. */
  async advance(milliseconds: number): Promise<SearchReport & { progress?: Progress }> {
    const end = performance.now() + milliseconds;
    const found: SearchReport = { hits: [], truncated: [], unreadable: [] };
    for (;;) {
      if (this.filesRevision !== this.files.revision) await this.takeNewFiles(found);
      for (const file of this.queue.splice(this.started.length - FILES_AT_ONCE).reverse()) {
        this.started.push({ file, report: this.searchInside(file) });
      }
      const oldest = this.started.shift();
      if (!oldest) return found;
      const { hits, truncated, unreadable } = await oldest.report;
      found.hits.push(...hits);
      found.truncated.push(...truncated);
      found.unreadable.push(...unreadable);
      this.doneBytes += oldest.file.size;
      if (performance.now() < end) continue;
      return {
        ...found,
        progress: { label: oldest.file.path, fraction: this.doneBytes / this.totalBytes },
      };
    }
  }

  private async takeNewFiles(found: SearchReport): Promise<void> {
    const { files, query } = this;
    const isInScope = await scopeAt(files, query.path);
    this.filesRevision = files.revision;
    for (const file of files.all()) {
      if (this.seen.has(file) || !isInScope(file)) continue;
      this.seen.add(file);
      const kind = kindByName(file.path);
      const named = this.isWanted(kind) && nameHit(file, this.pattern, query);
      if (named) found.hits.push(named);
      // The names of other kinds are too often wrong to go by.
      const isRuledOut = isMedia(kind) || (kind === 'map' && !this.isWanted(kind));
      if (isRuledOut || (query.skipsHosted && isHosted(file))) continue;
      this.queue.push(file);
      this.totalBytes += file.size;
    }
    // Small files are scripts and configs, which have most of the hits.
    this.queue.sort((a, b) => b.size - a.size);
  }

  private async searchInside(file: FileEntry): Promise<SearchReport> {
    try {
      const { hits, isCut } = await searchFile(this.files, file, this.pattern, this.isWanted);
      return { hits, truncated: isCut ? [file.path] : [], unreadable: [] };
    } catch (error) {
      const { message } = diagnose(error, 'error', file.path);
      return { hits: [], truncated: [], unreadable: [{ file: file.path, message }] };
    }
  }
}
