import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const SETTING = 'RIGSCOPE_CHROMIUM';
const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

/**
 * The address bar's popups are pages, which would be loaded for each test. This list replaces
 * Playwright's own, so it repeats what the tests need of that.
 */
const DISABLED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'AimEnabled',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'ThirdPartyStoragePartitioning',
];

/** WebGL 2 runs in software where there is no GPU, and the browser keeps off the network. */
const ARGS = [
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  `--disable-features=${DISABLED_FEATURES.join()}`,
];

/** The first of these programs that is on PATH. */
export function findOnPath(names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function findChromium(): string | undefined {
  return findOnPath(NAMES) ?? [chromium.executablePath()].find(existsSync);
}

function installWith(command: string): string | undefined {
  console.log(`No Chromium was found. Trying: ${command}`);
  try {
    execSync(command, { stdio: 'inherit', timeout: 10 * 60_000 });
  } catch {
    console.log('That did not work.');
  }
  return findChromium();
}

/** The setting, else PATH, else Playwright's own download, else Debian's package when root. */
function ensureChromium(): string {
  const chosen = process.env[SETTING];
  if (chosen && !existsSync(chosen))
    throw new Error(`${SETTING} names ${chosen}, which does not exist.`);
  const isRoot = process.getuid?.() === 0;
  const path =
    chosen ??
    findChromium() ??
    installWith('npx playwright install chromium --no-shell') ??
    (isRoot ? installWith('apt-get update && apt-get install -y chromium') : undefined);
  if (path) return path;
  throw new Error(`The browser tests need Chromium. Install it, or set ${SETTING} to its path.`);
}

export function chromiumLaunchOptions() {
  return { executablePath: ensureChromium(), args: ARGS };
}
