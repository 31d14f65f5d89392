import { defineConfig } from 'vitest/config';
import { codecs } from './scripts/codec-plugin.ts';
import { kraken } from './scripts/kraken-plugin.ts';

export default defineConfig({
  plugins: [codecs(), kraken()],
  // The timeout only catches hangs: speed is the benchmark's business.
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000, isolate: false },
});
