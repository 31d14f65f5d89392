import { defineConfig } from 'vite';
import { engineChunks } from './scripts/build/chunks.ts';
import { Licences } from './scripts/build/licence-plugin.ts';
import { decoderPlugins } from './scripts/build/plugins.ts';

const licences = new Licences();

/** The command, and the library for Node. They bundle their libraries, so nothing else is installed. */
export default defineConfig({
  publicDir: false,
  plugins: [decoderPlugins('node'), licences.collect(), licences.write()],
  ssr: { noExternal: true },
  build: {
    ssr: true,
    outDir: 'dist/cli',
    target: 'node20',
    // Node parses every loaded byte at each start.
    minify: true,
    rolldownOptions: {
      input: { rigscope: 'src/cli/main.ts', library: 'src/api/index.ts' },
      output: {
        // Node prints the line at which an uncaught error was made, so lines must stay short.
        minify: { compress: true, mangle: true, codegen: { removeWhitespace: false } },
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: engineChunks((id) => /src.cli|commander|api.index/.test(id)),
      },
    },
  },
});
