import type { FileSink } from '../../export/file-sink';
import { baseName } from '../../files/paths';

/** Streams files into a folder that the browser has granted. */
export function folderSink(root: FileSystemDirectoryHandle): FileSink {
  return {
    async write(path, chunks) {
      let folder = root;
      for (const part of path.split('/').slice(0, -1)) {
        folder = await folder.getDirectoryHandle(part, { create: true });
      }
      const name = baseName(path);
      const existing = await folder.getFileHandle(name).catch(() => undefined);
      const handle = existing ?? (await folder.getFileHandle(name, { create: true }));
      // The browser writes beside the file, and replaces it only on closing.
      const stream = await handle.createWritable();
      try {
        for await (const chunk of chunks) await stream.write(chunk as BufferSource);
      } catch (error) {
        await stream.abort();
        if (!existing) await folder.removeEntry(name);
        throw error;
      }
      await stream.close();
    },
  };
}
