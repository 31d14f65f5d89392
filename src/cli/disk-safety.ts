import { rmSync } from 'node:fs';
import { mkdir, stat } from 'node:fs/promises';
import { constants } from 'node:os';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Windows refuses to make the root of a drive, even though it is there. */
export async function ensureFolder(folder: string): Promise<void> {
  const existing = await stat(folder).catch(() => undefined);
  if (!existing?.isDirectory()) await mkdir(folder, { recursive: true });
}

/** What a file is known by, whichever link or spelling leads to it. Nothing if it is not there. */
export async function identityOf(location: string): Promise<string | undefined> {
  const stats = await stat(location, { bigint: true }).catch(() => undefined);
  return stats?.ino ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Runs `work`. If a signal ends the process meanwhile, `temporary` is removed first. */
export async function removingOnSignal(
  temporary: string,
  work: () => Promise<void>,
): Promise<void> {
  const stopListening = () => SIGNALS.forEach((signal) => process.off(signal, onSignal));
  function onSignal(signal: NodeJS.Signals): void {
    rmSync(temporary, { force: true });
    process.exit(128 + constants.signals[signal]);
  }
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    await work();
  } finally {
    stopListening();
  }
}
