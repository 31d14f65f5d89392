import { defineConfig } from '@playwright/test';
import { chromiumLaunchOptions } from './scripts/chromium';

/** These go through every screen, or build and install the package, so `npm test` leaves them out. */
const WIDE_TESTS = /(accessibility|firefox|package)\.spec/;

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'usual', testIgnore: WIDE_TESTS },
    { name: 'wide', testMatch: WIDE_TESTS },
  ],
  forbidOnly: true,
  // A test that passes only at its second try is listed as flaky.
  retries: 1,
  reporter: 'list',
  // WebGL may run in software on a small machine, so one browser at a time gets ample time.
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 45_000 },
  use: {
    launchOptions: chromiumLaunchOptions(),
    viewport: { width: 1200, height: 760 },
    // Storing the whole app for every test would only cost time.
    serviceWorkers: 'block',
    // Clips then start paused, which makes pictures repeatable.
    contextOptions: { reducedMotion: 'reduce' },
  },
});
