import { defineConfig } from 'vitest/config';
import { decoderPlugins } from './scripts/build/plugins.ts';

export default defineConfig({
  plugins: decoderPlugins('node'),
  // The timeout only catches hangs: speed is the benchmark's business.
  test: { include: ['src/**/*.test.ts'], reporters: 'dot', testTimeout: 60_000, isolate: false },
});
