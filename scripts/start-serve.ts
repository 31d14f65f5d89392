import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';

export const BUILT_COMMAND = resolve('dist/cli/rigscope.js');

/** Starts the built `rigscope serve` on a free port, and gives the address that it prints. */
export async function startServe(args: string[]): Promise<{ url: string; stop: () => void }> {
  const child = spawn(process.execPath, [
    BUILT_COMMAND,
    'serve',
    ...args,
    '--port',
    '0',
    '--no-open',
  ]);
  let messages = '';
  child.stderr.on('data', (chunk) => (messages += String(chunk)));
  for await (const url of createInterface({ input: child.stdout })) {
    return { url, stop: () => void child.kill() };
  }
  throw new Error(`rigscope serve ended without an address. ${messages}`);
}
