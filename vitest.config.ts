import { defineConfig } from 'vitest/config';

export default defineConfig({
  // The timeout only catches hangs: speed is the benchmark's business.
  test: { include: ['src/**/*.test.ts'], testTimeout: 60_000, isolate: false },
});
