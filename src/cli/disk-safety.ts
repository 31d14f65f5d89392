import { mkdir, stat } from 'node:fs/promises';
import { constants } from 'node:os';
import type { Chunks } from '../export/file-sink';
import { takeTurn } from '../platform/node/disk';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Windows refuses to make the root of a drive, even though it is there. */
export async function ensureFolder(folder: string): Promise<void> {
  const existing = await stat(folder).catch(() => undefined);
  if (!existing?.isDirectory()) await mkdir(folder, { recursive: true });
}

let received: NodeJS.Signals | undefined;
let writes = 0;
let isListening = false;

function exitIfSignalled(): void {
  if (received && writes === 0) process.exit(128 + constants.signals[received]);
}

function onSignal(signal: NodeJS.Signals): void {
  received = signal;
  exitIfSignalled();
}

async function* untilSignal(chunks: Chunks) {
  for await (const chunk of chunks) {
    await takeTurn();
    if (received) throw new Error('interrupted');
    yield chunk;
  }
}

/** A signal during a write makes that fail, so that it tidies up before the process ends. */
export async function interruptibly(chunks: Chunks, write: (chunks: Chunks) => Promise<void>) {
  if (!isListening) for (const signal of SIGNALS) process.once(signal, onSignal);
  isListening = true;
  writes++;
  try {
    await write(untilSignal(chunks));
  } finally {
    writes--;
    exitIfSignalled();
  }
}
