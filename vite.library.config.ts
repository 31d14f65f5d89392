import { defineConfig } from 'vite';
import { declarations } from './scripts/build/declarations-plugin.ts';
import { Licences } from './scripts/build/licence-plugin.ts';
import { decoderPlugins } from './scripts/build/plugins.ts';

const licences = new Licences();

/** The library for browser bundlers, and the types for both platforms. */
export default defineConfig({
  publicDir: false,
  plugins: [decoderPlugins('browser'), declarations(), licences.collect(), licences.write()],
  build: {
    outDir: 'dist/library',
    target: 'es2023',
    minify: false,
    lib: { entry: 'src/api/index.ts', formats: ['es'], fileName: 'browser' },
  },
});
