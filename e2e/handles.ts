import type { Page } from '@playwright/test';

/** Writes into the folder `mod` of the page's private file system, which the picker then gives. */
export function writeWatchedFolder(page: Page, files: Record<string, Uint8Array>) {
  const entries = Object.entries(files).map(([name, bytes]) => [name, [...bytes]] as const);
  return page.evaluate(async (entries) => {
    const root = await navigator.storage.getDirectory();
    const folder = await root.getDirectoryHandle('mod', { create: true });
    window.showDirectoryPicker = async () => folder;
    for (const [name, bytes] of entries) {
      const stream = await (await folder.getFileHandle(name, { create: true })).createWritable();
      await stream.write(Uint8Array.from(bytes));
      await stream.close();
    }
  }, entries);
}
