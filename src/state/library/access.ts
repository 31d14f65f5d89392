import { notify } from '../notices';
import type { Library } from './database';

/** Another tab can block the database, so opening it has a timeout. */
const OPEN_TIMEOUT_MS = 4000;

let opening: Promise<Library> | undefined;
let hasWarned = false;

async function openLibrary(): Promise<Library> {
  const library = new (await import('./database')).Library();
  await Promise.race([
    library.open(),
    new Promise((_, reject) => setTimeout(reject, OPEN_TIMEOUT_MS, new Error('timed out'))),
  ]);
  return library;
}

/** The result of `work`, or nothing if storage is blocked or fails. */
export async function readLibrary<T>(
  work: (library: Library) => Promise<T>,
): Promise<T | undefined> {
  try {
    return await work(await (opening ??= openLibrary()));
  } catch {
    return undefined;
  }
}

/** Runs one transaction, and tells whether it succeeded. Only the first failure is shown. */
export async function writeLibrary(work: (library: Library) => Promise<unknown>): Promise<boolean> {
  try {
    const library = await (opening ??= openLibrary());
    await library.transaction('rw', library.tables, () => work(library));
    return true;
  } catch (error) {
    const reason = /quota/i.test(String(error))
      ? 'its space is full'
      : 'the browser blocks storage';
    if (!hasWarned)
      notify(`This cannot be kept in the library: ${reason}. Viewing is not affected.`);
    hasWarned = true;
    return false;
  }
}
