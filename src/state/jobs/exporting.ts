import { counted } from '../../display/wording';
import type { ExportChoice } from '../../engine/jobs/export-asset';
import { runBatch, type Output } from '../../export/batch';
import type { FileSink } from '../../export/file-sink';
import { ZipSink } from '../../export/zip-sink';
import { readChunks } from '../../files/byte-source';
import { baseName, stemOf } from '../../files/paths';
import { notify } from '../notices';
import { showDialog, useApp, type DialogName, type ExportResult, type Opened } from '../store';
import type { EngineClient } from '../worker/engine-client';
import { runJob } from './run-job';

/** Starts a download. */
type Save = (name: string, content: Blob) => void;

/** A sink that has to be told when the last file is in. */
export interface Destination extends FileSink {
  finish?(): void;
}

export function zipDownloads(stem: string, save: Save): Destination {
  let count = 0;
  return new ZipSink((zip) => save(++count > 1 ? `${stem} (${count}).zip` : `${stem}.zip`, zip));
}

function singleDownload(save: Save): Destination {
  return {
    async write(path, chunks) {
      const parts: BlobPart[] = [];
      for await (const chunk of chunks) parts.push(chunk as BlobPart);
      save(path, new Blob(parts));
    },
  };
}

export function summarizeExport({ written, failures, saveHeld }: ExportResult): string {
  if (saveHeld) return 'Nothing is saved yet. The export would lose or change this:';
  const failed = failures.length > 0 ? `; ${counted(failures.length, 'file')} failed` : '';
  return `Exported ${counted(written, 'file')}${failed}.`;
}

/** The user may have left the dialog while the work went on. */
function tellIfAway(result: ExportResult | undefined, dialog: DialogName): void {
  const { jobs, dialog: shown } = useApp.getState();
  const text = result ? summarizeExport(result) : jobs.export?.error;
  if (text === undefined || shown === dialog) return;
  notify(text, result ? 'info' : 'error', { label: 'Details', run: () => showDialog(dialog) });
}

function storedChunks(worker: EngineClient, path: string, size: number) {
  return readChunks({ size, read: (offset, length) => worker.job('read', path, offset, length) });
}

/** Downloads the asset, converted or, without a `choice`, as it is. Several files make a ZIP. */
export async function exportOne(
  { asset, request }: Opened,
  choice: ExportChoice | undefined,
  save: Save,
) {
  const result = await runJob('export', async (job) => {
    const worker = job.startWorker();
    const name = baseName(request.path);
    const onProgress = worker.progressProxy(job.onProgress);
    const files: (Output & { usualName?: string })[] = choice
      ? await worker.job('exportAsset', request, name, choice, onProgress)
      : [{ name, chunks: storedChunks(worker, asset.path, asset.size) }];
    const saveFiles = async () => {
      const named = files.map((file) => ({ ...file, name: file.usualName ?? file.name }));
      const destination =
        files.length > 1 ? zipDownloads(stemOf(name), save) : singleDownload(save);
      const written = await runBatch([{ name }], () => Promise.resolve(named), destination);
      destination.finish?.();
      return written;
    };
    const notes = (files[0].notes ?? []).map((message) => ({ name, message }));
    if (notes.length === 0) return saveFiles();
    const saveHeld = async () => void (await runJob('export', saveFiles));
    return { written: 0, failures: [], notes, saveHeld };
  });
  tellIfAway(result, 'export');
}

/** Forgets an export that waits for the user to accept its losses. */
export function dropHeldExport(): void {
  const { jobs } = useApp.getState();
  if (jobs.export?.result?.saveHeld) useApp.setState({ jobs: { ...jobs, export: undefined } });
}

/** Writes the files of a folder or archive: converted, or without a `choice` as they are. */
export async function exportMany(
  folder: string,
  choice: ExportChoice | undefined,
  destination: Destination,
) {
  const result = await runJob('export', async (job) => {
    const worker = job.startWorker();
    const entries = await worker.job('entries', folder);
    const produce = async ({ name, path, size }: (typeof entries)[number]) => {
      if (choice) return worker.job('exportIfSuited', path, name, choice);
      return [{ name, chunks: storedChunks(worker, path, size) }];
    };
    const written = await runBatch(entries, produce, destination, job);
    destination.finish?.();
    return written;
  });
  tellIfAway(result, 'export-many');
}
