import { mkdir, stat } from 'node:fs/promises';
import { constants } from 'node:os';
import type { FileSink } from '../export/file-sink';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Windows refuses to make the root of a drive, even though it is there. */
export async function ensureFolder(folder: string): Promise<void> {
  const existing = await stat(folder).catch(() => undefined);
  if (!existing?.isDirectory()) await mkdir(folder, { recursive: true });
}

/** A signal during a write makes that fail, so that the sink tidies up before the process ends. */
export function interruptible(sink: FileSink): FileSink {
  return {
    async write(path, chunks) {
      let received: NodeJS.Signals | undefined;
      const onSignal = (signal: NodeJS.Signals) => (received = signal);
      async function* untilSignal() {
        for await (const chunk of chunks) {
          if (received) throw new Error('interrupted');
          yield chunk;
        }
      }
      for (const signal of SIGNALS) process.once(signal, onSignal);
      try {
        await sink.write(path, untilSignal());
      } finally {
        for (const signal of SIGNALS) process.off(signal, onSignal);
        if (received) process.exit(128 + constants.signals[received]);
      }
    },
  };
}
