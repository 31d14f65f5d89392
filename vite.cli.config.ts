import { defineConfig } from 'vite';
import { codecs } from './scripts/codec-plugin.ts';
import { kraken } from './scripts/kraken-plugin.ts';

/** The command is bundled with its libraries, so the installed package has no dependencies. */
export default defineConfig({
  publicDir: false,
  plugins: [codecs(), kraken()],
  ssr: { noExternal: true },
  build: {
    ssr: 'src/cli/main.ts',
    outDir: 'dist/cli',
    target: 'node20',
    license: { fileName: 'licenses.md' },
    rolldownOptions: {
      output: { entryFileNames: 'rigscope.js', chunkFileNames: '[name]-[hash].js' },
    },
  },
});
