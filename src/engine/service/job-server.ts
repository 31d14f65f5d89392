import { diff, open, pack } from '../../api/operations';
import type { OpenRequest } from '../../asset/model/asset';
import type { ArchiveFormat } from '../../export/export-formats';
import type { ByteSource } from '../../files/byte-source';
import type { FileTree } from '../../files/file-tree';
import type { ProgressListener } from '../decode-session';
import { checkFile, pathsToCheck } from '../jobs/check-file';
import { entriesUnder } from '../jobs/entries-under';
import { exportIfSuited, type ExportChoice } from '../jobs/export-asset';
import { unusedImages } from '../jobs/unused-images';
import { requireFile } from '../open-asset';
import { savedFile } from '../pack/save-file';
import { toBlob } from '../pack/written-file';

/** The steps of export, check and diff. The page takes a long job through them file by file. */
export class JobServer {
  private reading?: { path: string; source: ByteSource };

  constructor(private readonly files: FileTree) {}

  async exportAsset(
    request: OpenRequest,
    name: string,
    choice: ExportChoice,
    onProgress?: ProgressListener,
  ) {
    const asset = await open({ files: this.files, request }, { partial: true });
    return asset.exportFiles(name, choice, { onProgress });
  }

  exportIfSuited(path: string, name: string, choice: ExportChoice) {
    return exportIfSuited(this.files, { path }, name, choice);
  }

  async entries(path: string) {
    const entries = await entriesUnder(this.files, path);
    if (!entries) throw new Error(`${path} is not a folder or an archive that can be read`);
    return entries.map(({ name, file }) => ({ name, path: file.path, size: file.size }));
  }

  /** The file stays open for the next read, since a packed one can only be read onwards. */
  async read(path: string, offset: number, length: number) {
    if (this.reading?.path !== path) {
      this.reading = { path, source: await (await requireFile(this.files, path)).open() };
    }
    return this.reading.source.read(offset, length);
  }

  /** A file with its changes, once it has been read back and compared. */
  async saveFile(path: string, onProgress?: ProgressListener) {
    return toBlob(await savedFile(this.files, await requireFile(this.files, path), onProgress));
  }

  pack(path: string, format: ArchiveFormat, like?: string, onProgress?: ProgressListener) {
    const scopeAt = (path: string) => ({ files: this.files, request: { path } });
    return pack(scopeAt(path), format, {
      like: like === undefined ? undefined : scopeAt(like),
      onProgress,
    });
  }

  pathsToCheck(path: string) {
    return pathsToCheck(this.files, path);
  }

  checkFile(path: string, isNamed: boolean) {
    return checkFile(this.files, { path }, isNamed);
  }

  unusedImages(checked: string, images: string[]) {
    return unusedImages(this.files, checked, images);
  }

  diff(a: string, b: string, tolerance: number, onProgress?: ProgressListener) {
    const sideAt = (path: string) => ({ files: this.files, request: { path } });
    return diff(sideAt(a), sideAt(b), { tolerance, onProgress });
  }
}

export type JobStep = keyof JobServer;
export type JobResult<S extends JobStep> = Awaited<ReturnType<JobServer[S]>>;
