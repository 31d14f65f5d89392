import type { ArchiveFormat } from '../../export/export-formats';
import { blobSource } from '../../files/blob-source';
import { sameBytes } from '../../files/byte-source';
import { baseName, isWithin, stemOf } from '../../files/paths';
import { handleOnDisk, isAsDropped, noteRewritten } from '../files/drop-list';
import { mountWithin } from '../files/mounting';
import { runTask } from '../files/opening';
import { runJob, type JobContext } from '../jobs/run-job';
import { notify } from '../notices';
import { useChanges } from './change-list';
import { alterChanges, inTurn } from './editing';

type Download = (name: string, content: Blob) => void;

function savedBlob(job: JobContext, path: string): Promise<Blob> {
  const worker = job.startWorker();
  return worker.job('saveFile', path, worker.progressProxy(job.onProgress));
}

/** Downloads a file or archive with its changes. The original, and the list of changes, stay. */
export async function saveCopy(path: string, download: Download): Promise<void> {
  await inTurn(() => Promise.resolve());
  await runJob('save', async (job) => {
    download(baseName(path), await savedBlob(job, path));
    return `Saved a copy of ${baseName(path)}, after reading it back. The original is as it was.`;
  });
}

async function overwrite(handle: FileSystemFileHandle, path: string, content: Blob): Promise<File> {
  if (!isAsDropped(path, await handle.getFile())) {
    throw new Error(`${handle.name} has changed on disk since it was read, so it is not replaced`);
  }
  // The browser writes beside the file, and replaces it only on closing.
  await content.stream().pipeTo(await handle.createWritable());
  const written = await handle.getFile();
  if (await sameBytes(blobSource(content), blobSource(written))) return written;
  throw new Error(`the disk gave back other bytes for ${handle.name} than were written`);
}

/** Writes the changes into the file on disk, where the browser has a way to it. */
export async function replaceOriginal(path: string): Promise<void> {
  const handle = await handleOnDisk(path);
  const permission = await handle?.requestPermission?.({ mode: 'readwrite' });
  if (!handle || (permission ?? 'granted') !== 'granted') {
    return notify(`The browser may not write to ${baseName(path)}. Save a copy instead.`, 'error');
  }
  await inTurn(() =>
    runJob('save', async (job) => {
      const saved = useChanges.getState().applied.filter(({ file }) => isWithin(file, path));
      const blob = await overwrite(handle, path, await savedBlob(job, path));
      noteRewritten(path, blob);
      await runTask('Reloading', (task) =>
        mountWithin(task, { kind: 'blobs', files: [{ path, blob }] }, false),
      );
      useChanges.setState({ undone: [] });
      await alterChanges([], saved);
      return `Replaced ${baseName(path)} on disk, and read it back.`;
    }),
  );
}

export async function packPlace(
  path: string,
  format: ArchiveFormat,
  like: string | undefined,
  download: Download,
): Promise<void> {
  await runJob('pack', async (job) => {
    const worker = job.startWorker();
    const name = `${stemOf(path) || 'files'}.${format}`;
    download(
      name,
      await worker.job('pack', path, format, like, worker.progressProxy(job.onProgress)),
    );
    return `Packed ${name}, and compared every entry with its source.`;
  });
}
