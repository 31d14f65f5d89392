import { realpath } from 'node:fs/promises';
import type { NamedEntry } from '../../engine/jobs/entries-under';
import { runBatch } from '../../export/batch';
import { OutputNames } from '../../export/safe-names';
import { readChunks } from '../../files/byte-source';
import { locate, type DropOptions } from '../../platform/node/locate';
import { entriesAt } from '../archive-entries';
import { ensureFolder } from '../disk-safety';
import { diskSink, tellRemarks } from '../disk-sink';
import { EXIT } from '../errors';
import { showProgress, tell } from '../output';

/** Other cores inflate these while one entry is written. */
const ENTRIES_AHEAD = 6;

/** An archive can have several entries of one name. The last keeps it, as that is the one in use. */
function withHidden({ name, file }: NamedEntry): NamedEntry[] {
  const entries = [{ name, file }];
  for (let hidden = file.hides; hidden; hidden = hidden.hides) entries.push({ name, file: hidden });
  return entries;
}

export async function extract(path: string, options: DropOptions & { output: string }) {
  const entries = (await entriesAt(path, options)).flatMap(withHidden);
  const input = await realpath((await locate(path)).onDisk);
  const names = new OutputNames();
  await ensureFolder(options.output);
  const result = await runBatch(
    entries,
    async ({ name: wanted, file }) => {
      const name = names.claim(wanted);
      const notes = name === wanted ? [] : [`it is written as ${name}`];
      return [{ name, notes, chunks: readChunks(await file.open()) }];
    },
    diskSink(await realpath(options.output), new Set([input])),
    { onProgress: showProgress, ahead: ENTRIES_AHEAD },
  );
  tellRemarks(result);
  tell(`Extracted ${result.written} of ${entries.length} files to ${options.output}`);
  return result.failures.length > 0 ? EXIT.badFile : EXIT.done;
}
