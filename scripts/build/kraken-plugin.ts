import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const MODULE = 'codec:kraken';
const ABSENT = `\0${MODULE}`;

/** The package's entry point makes one instance for good. This factory can make another. */
const FACTORY = fileURLToPath(new URL('../../node_modules/ooz-wasm/build/ooz.js', import.meta.url));
const LICENCE = new URL('../../node_modules/ooz-wasm/LICENSE', import.meta.url);

/**
 * Provides `ooz-wasm`, unmodified, as `codec:kraken`, and defines `__HAS_KRAKEN__`. The package is
 * under the GPL, so RIGSCOPE_WITHOUT_KRAKEN=1 keeps it out of the build.
 */
export function kraken(): Plugin {
  const isIncluded = process.env.RIGSCOPE_WITHOUT_KRAKEN !== '1';
  return {
    name: 'kraken',
    enforce: 'pre',
    config: () => ({ define: { __HAS_KRAKEN__: JSON.stringify(isIncluded) } }),
    resolveId(id, importer) {
      if (id === MODULE) return isIncluded ? FACTORY : ABSENT;
      // The script imports this only when it runs in Node.
      const isNodeBranch = id === 'module' && importer?.includes('ooz-wasm');
      return isNodeBranch ? { id, external: true } : undefined;
    },
    // The script asks for its own folder, which Vite would take for an asset and warn of.
    transform: (code, id) =>
      id === FACTORY
        ? { code: code.replace('new URL("./"', 'new URL(/* @vite-ignore */ "./"'), map: null }
        : undefined,
    generateBundle() {
      if (!isIncluded) return;
      this.emitFile({ type: 'asset', fileName: 'GPL-3.0.txt', source: readFileSync(LICENCE) });
    },
    load: (id) => (id === ABSENT ? 'export default undefined;' : undefined),
  };
}
