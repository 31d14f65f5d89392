import { mkdir } from 'node:fs/promises';
import { runBatch } from '../../export/batch';
import { readChunks } from '../../files/byte-source';
import type { DropOptions } from '../../platform/node/locate';
import { entriesAt } from '../archive-entries';
import { diskSink, tellRemarks } from '../disk-sink';
import { EXIT } from '../errors';
import { showProgress, tell } from '../output';

export async function extract(path: string, options: DropOptions & { output: string }) {
  const entries = await entriesAt(path, options);
  await mkdir(options.output, { recursive: true });
  const result = await runBatch(
    entries,
    async ({ name, file }) => [{ name, chunks: readChunks(await file.open()) }],
    diskSink(options.output),
    { onProgress: showProgress },
  );
  tellRemarks(result);
  tell(`Extracted ${result.written} of ${entries.length} files to ${options.output}`);
  return result.failures.length > 0 ? EXIT.badFile : EXIT.done;
}
