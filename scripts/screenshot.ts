// Opens a file in the built app and saves a picture of the window. Console errors are printed.
//   npm run screenshot -- OUT.png [PATH] [--root DIR] [--with FILE] [--light] [--phone]
//                         [--click NAME] [--key KEY] [--type TEXT]
// Without PATH it opens the sample. `--click`, `--key` and `--type` repeat, and are done in order.
import { parseArgs } from 'node:util';
import { chromium } from '@playwright/test';
import { chromiumLaunchOptions } from './chromium';
import { startServe } from './start-serve';

const { values, positionals, tokens } = parseArgs({
  allowPositionals: true,
  tokens: true,
  options: {
    root: { type: 'string' },
    with: { type: 'string', multiple: true, default: [] },
    light: { type: 'boolean' },
    phone: { type: 'boolean' },
    click: { type: 'string', multiple: true },
    key: { type: 'string', multiple: true },
    type: { type: 'string', multiple: true },
  },
});
const [output, ...paths] = positionals;
const server = await startServe([
  ...paths,
  ...(values.root ? ['--root', values.root] : []),
  ...values.with.flatMap((file) => ['--with', file]),
]);
const browser = await chromium.launch(chromiumLaunchOptions());
try {
  const page = await browser.newPage({
    viewport: values.phone ? { width: 390, height: 780 } : { width: 1360, height: 820 },
    colorScheme: values.light ? 'light' : 'dark',
    hasTouch: values.phone,
    // Clips then start paused, which makes the picture repeatable.
    reducedMotion: 'reduce',
  });
  page.on('console', (message) => message.type() === 'error' && console.error(message.text()));
  page.on('pageerror', (error) => console.error(error));
  await page.goto(server.url);
  if (paths.length === 0) await page.getByRole('button', { name: 'Try the sample' }).click();
  const settled = () =>
    page.waitForSelector('[data-state=ready], [data-state=error]', { timeout: 120_000 });
  await settled();
  for (const token of tokens) {
    if (token.kind !== 'option' || token.value === undefined) continue;
    if (token.name === 'key') await page.keyboard.press(token.value);
    else if (token.name === 'type') await page.keyboard.type(token.value);
    else if (token.name !== 'click') continue;
    else
      await page
        .getByLabel(token.value, { exact: true })
        .or(page.getByText(token.value, { exact: true }))
        .first()
        .click();
    await page.waitForTimeout(250);
  }
  await settled();
  await page.waitForTimeout(400);
  await page.screenshot({ path: output });
} finally {
  await browser.close();
  server.stop();
}
