import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';
import { codecNotice } from './codec-plugin.ts';

const MODULES = fileURLToPath(new URL('../../node_modules', import.meta.url));
const PACKAGE_PATH = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

interface Manifest {
  name: string;
  version: string;
  license?: string;
}

function packageNotice(folder: string): string {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
  const texts = readdirSync(folder)
    .filter((name) => LICENCE_FILE.test(name))
    .map((name) => readFileSync(join(folder, name), 'utf8').trim());
  if (!manifest.license && texts.length === 0) throw new Error(`${folder} states no licence`);
  const title = `## ${manifest.name} ${manifest.version} (${manifest.license ?? 'see below'})`;
  return [title, ...texts].join('\n\n');
}

/** Gathers the licences of all that a build ships, across its page and its workers. */
export class Licences {
  private readonly folders = new Set<string>();
  private readonly codecNotices = new Set<string>();

  /** `addedLater` are packages that another tool puts into the output after bundling. */
  constructor(addedLater: string[] = []) {
    for (const name of addedLater) this.folders.add(join(MODULES, name));
  }

  /** Notes what one bundle holds. Workers are bundled before the page that starts them. */
  collect(): Plugin {
    return {
      name: 'collect-licences',
      generateBundle: (_, bundle) => {
        for (const file of Object.values(bundle)) {
          const sources = file.type === 'chunk' ? file.moduleIds : file.originalFileNames;
          for (const source of sources) this.add(source.replaceAll('\\', '/'));
        }
      },
    };
  }

  /** Writes `licenses.md`. It goes after `collect` in the list of plugins. */
  write(): Plugin {
    const { folders, codecNotices } = this;
    return {
      name: 'write-licences',
      generateBundle() {
        const notices = [...new Set([...[...folders].map(packageNotice), ...codecNotices])].sort();
        const heading = '# Licences\n\nThis build of Rigscope includes the following works.';
        const source = `${[heading, ...notices].join('\n\n')}\n`;
        this.emitFile({ type: 'asset', fileName: 'licenses.md', source });
      },
    };
  }

  private add(source: string): void {
    const codec = codecNotice(source);
    const folder = PACKAGE_PATH.exec(source.replace('\0', ''))?.[0];
    if (codec) this.codecNotices.add(codec);
    else if (folder) this.folders.add(folder);
  }
}
