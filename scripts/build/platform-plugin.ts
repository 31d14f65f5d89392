import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const PREFIX = '#platform/';

/** Resolves `#platform/NAME` to the file of that name in `src/platform/node` or `…/browser`. */
export function platform(target: 'node' | 'browser'): Plugin {
  return {
    name: 'platform',
    enforce: 'pre',
    resolveId(id) {
      if (!id.startsWith(PREFIX)) return undefined;
      const path = `../../src/platform/${target}/${id.slice(PREFIX.length)}.ts`;
      return fileURLToPath(new URL(path, import.meta.url));
    },
  };
}
