import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';
import type { Plugin } from 'vite';

/** These import no type from outside the list, so they are all that a user of the package needs. */
const PUBLIC_MODULES = ['index', 'error', 'types'].concat(
  readdirSync(new URL('../../src/api/types', import.meta.url)).map(
    (name) => `types/${name.replace('.ts', '')}`,
  ),
);

/** Writes the library's type declarations into `types/`. */
export function declarations(): Plugin {
  return {
    name: 'declarations',
    generateBundle() {
      for (const name of PUBLIC_MODULES) {
        const source = readFileSync(new URL(`../../src/api/${name}.ts`, import.meta.url), 'utf8');
        const { outputText, diagnostics = [] } = ts.transpileDeclaration(source, {});
        for (const { messageText } of diagnostics) {
          this.error(`${name}.ts: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
        }
        // Node's resolution of ES modules needs the endings.
        const withEndings = outputText.replace(/from '(\.\/[\w/-]+)'/g, "from '$1.js'");
        this.emitFile({ type: 'asset', fileName: `types/${name}.d.ts`, source: withEndings });
      }
    },
  };
}
