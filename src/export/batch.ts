import type { Progress } from '../asset/model/asset';
import { messageOf } from '../binary/format-error';
import { baseName, folderOf, joinPath } from '../files/paths';
import type { Chunks, FileSink } from './file-sink';
import { OutputNames } from './safe-names';

export interface Output {
  /** The wanted path in the sink. */
  name: string;
  chunks: Chunks;
  notes?: string[];
  /** Set on a file that the first output names, so that it cannot take another name. */
  isCompanion?: boolean;
}

export interface BatchRemark {
  name: string;
  message: string;
}

export interface BatchResult {
  written: number;
  failures: BatchRemark[];
  notes: BatchRemark[];
}

export interface BatchOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** How many later items are already being produced while one is written. */
  ahead?: number;
  /** Shared by batches that write into one sink. */
  names?: OutputNames;
}

/** A model whose companions' names are taken goes into a folder named after its source. */
function namesakeFolder(outputs: Output[], names: OutputNames, source: string): string | undefined {
  const isTaken = outputs.some(({ name, isCompanion }) => isCompanion && names.has(name));
  return isTaken
    ? names.claim(joinPath(folderOf(outputs[0].name), `from ${baseName(source)}`))
    : undefined;
}

/** Writes what `produce` makes of each item, under safe names. One failure does not stop the rest. */
export async function runBatch<T extends { name: string }>(
  items: readonly T[],
  produce: (item: T) => Promise<Output[]>,
  sink: FileSink,
  { onProgress, signal, ahead = 0, names = new OutputNames() }: BatchOptions = {},
): Promise<BatchResult> {
  const result: BatchResult = { written: 0, failures: [], notes: [] };
  const started: Promise<Output[]>[] = [];
  for (const [done, item] of items.entries()) {
    signal?.throwIfAborted();
    onProgress?.({ label: item.name, fraction: done / items.length });
    try {
      for (const next of items.slice(done + started.length, done + ahead + 1)) {
        const producing = produce(next);
        // Its failure is reported in its turn.
        producing.catch(() => undefined);
        started.push(producing);
      }
      const outputs = (await started.shift()) ?? [];
      const folder = namesakeFolder(outputs, names, item.name);
      for (const { name, chunks, notes = [] } of outputs) {
        await sink.write(names.claim(folder ? joinPath(folder, baseName(name)) : name), chunks);
        result.written++;
        for (const message of notes) result.notes.push({ name: item.name, message });
      }
    } catch (error) {
      signal?.throwIfAborted();
      result.failures.push({ name: item.name, message: messageOf(error) });
    }
  }
  return result;
}
