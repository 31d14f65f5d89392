import { ARCHIVE_CODE_PAGES, decodeInCodePage, isAscii } from '../binary/text/code-pages';
import type { FileEntry } from './file-entry';
import { foldPath } from './paths';

export interface Respelling {
  path: string;
  /** The code page in which the archive's names read as they were asked for. */
  codePage?: string;
}

/** The other ways to read the names in archives that do not state their code page. */
export class LegacyNames {
  /** By a file's or folder's name in another reading: that name as it is listed. */
  private readonly listed = new Map<string, Required<Respelling>>();

  constructor(files: FileEntry[]) {
    for (const { storedName, container, path } of files) {
      if (!storedName || !container) continue;
      const parts = path.slice(container.path.length + 1).split('/');
      for (const codePage of ARCHIVE_CODE_PAGES) {
        const others = foldPath(decodeInCodePage(storedName, codePage)).split('/');
        if (others.length === parts.length) this.learn(others, parts, codePage);
      }
    }
  }

  /** `path` with each of its parts as the archives list it. */
  respell(path: string): Respelling {
    let codePage: string | undefined;
    const parts = path.split(/[\\/]/).map((part) => {
      const known = this.listed.get(foldPath(part));
      if (!known || foldPath(known.path) === foldPath(part)) return part;
      codePage = known.codePage;
      return known.path;
    });
    return { path: parts.join('/'), codePage };
  }

  private learn(others: string[], parts: string[], codePage: string): void {
    others.forEach((other, index) => {
      if (isAscii(other) || this.listed.has(other)) return;
      this.listed.set(other, { path: parts[index], codePage });
    });
  }
}
