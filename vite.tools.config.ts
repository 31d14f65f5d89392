import { defineConfig } from 'vite';
import { decoderPlugins } from './scripts/build/plugins.ts';

/** Tools that run decoders are bundled as the product is, so they have its codecs and its speed. */
export default defineConfig({
  publicDir: false,
  plugins: decoderPlugins('node'),
  logLevel: 'warn',
  build: {
    ssr: true,
    outDir: '.cache/tools',
    target: 'node20',
    sourcemap: true,
    rolldownOptions: {
      input: {
        bench: 'bench/run.ts',
        fuzz: 'scripts/fuzz.ts',
        'fuzz-format': 'scripts/fuzz/run-format.ts',
        gallery: 'scripts/gallery.ts',
        'validate-writers': 'scripts/validate-writers.ts',
        'validate-edits': 'scripts/validate-edits.ts',
        'validate-exports': 'scripts/validate-exports.ts',
      },
    },
  },
});
