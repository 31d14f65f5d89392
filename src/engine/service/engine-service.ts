import { open } from '../../api/operations';
import type { Asset, OpenRequest } from '../../asset/model/asset';
import type { ChangeStatus } from '../../files/change';
import { overlayOf } from '../../files/change-overlay';
import { outermost, type FileEntry } from '../../files/file-entry';
import type { FileStamp } from '../../files/fingerprint';
import { baseName, folderOf } from '../../files/paths';
import { FAMILIES } from '../../formats/families';
import { createFileTree } from '../create-file-tree';
import type { ProgressListener } from '../decode-session';
import { decoderOf, detectFormat, FORMATS, formatsSuggestedBy } from '../detect';
import type { OpenAsset } from '../open-asset';
import { answersAbout, type AssetServer } from './asset-server';
import type { CatalogueServer, CatalogueStep } from './catalogue-server';
import { FolderIndex, type FileRow } from './file-outline';
import { locateFile } from './files-in-use';
import type { JobServer, JobStep } from './job-server';
import { addMount, type Mount } from './mounts';
import { planDrop } from './plan-drop';
import { fileThumbnail } from './thumbnails';

/** A folder of every schema ever published need not be copied whole. */
const MAX_KEPT_PER_DROP = 40;

/** The paths of the dropped files that serve many assets, such as schemas. */
async function filesWorthKeeping(dropped: FileEntry[]): Promise<string[]> {
  const candidates = dropped.filter(({ path }) =>
    formatsSuggestedBy(path).some(({ kept }) => kept),
  );
  const paths: string[] = [];
  for (const file of candidates) {
    const format = await file
      .open()
      .then((source) => detectFormat(file.path, source))
      .catch(() => undefined);
    if (format?.kept && paths.push(file.path) === MAX_KEPT_PER_DROP) break;
  }
  return paths;
}

/** Fetches the code that a file will probably need, while the file itself is on its way. */
function preloadDecodersFor(path: string): void {
  const formats = formatsSuggestedBy(path);
  const hasTextures = formats.some(({ kind }) => kind === 'model');
  const images = hasTextures ? ['a.png', 'a.jpg'].flatMap(formatsSuggestedBy) : [];
  // The opening asks again, and reports a failure.
  for (const format of [...formats, ...images]) decoderOf(format).catch(() => undefined);
}

export type Question = keyof AssetServer;
export type Answer<Q extends Question> = Awaited<ReturnType<AssetServer[Q]>>;

/** The asset on show and the one that is about to replace it. */
const KEPT_ASSETS = 2;
const MAX_FILE_CHOICES = 200;

/**
 * All that a worker does. Questions name their asset by its request, so a worker that replaces a
 * lost one needs nothing but the mounts: it opens the file again when it is first asked.
 */
export class EngineService {
  private readonly files = createFileTree();
  private readonly servers = new Map<string, Promise<{ opened: OpenAsset; server: AssetServer }>>();
  private folders?: FolderIndex;
  private gameFolders?: FolderIndex;
  private jobs?: JobServer;
  private catalogues?: CatalogueServer;
  /** The latest laying of changes over the files. Mounts may overlap, but these may not. */
  private overlaying = Promise.resolve<ChangeStatus[]>([]);
  private dropped: FileEntry[] = [];
  /** What `planDrop` last opened in order to decide. If it decides for that, it is not opened again. */
  private trial?: { key: string; opened: OpenAsset };

  families() {
    return FAMILIES.map(({ name, formats }) => ({
      name,
      formats: formats.map(({ id, name, kind, extensions }) => ({ id, name, kind, extensions })),
    }));
  }

  /** Fetches the decoders, until the first files arrive. */
  async preload(): Promise<void> {
    for (const format of FORMATS) if (this.files.revision === 0) await decoderOf(format);
  }

  /** `isNew` marks the files of a drop that `planDrop` is about to judge. */
  async mount(mount: Mount, isNew: boolean, onProgress?: ProgressListener): Promise<void> {
    const overlay = overlayOf(this.files);
    const isChanges = mount.kind === 'changes';
    if (mount.kind === 'url') preloadDecodersFor(new URL(mount.url).pathname);
    const added = isChanges ? [] : await addMount(this.files, mount, onProgress);
    // New files may be the ones that changes wait for, or other versions of them.
    this.overlaying = this.overlaying.then(() =>
      overlay.apply(isChanges ? mount.changes : overlay.list),
    );
    await this.overlaying;
    if (isChanges) this.servers.clear();
    this.trial = undefined;
    if (isNew) this.dropped = this.dropped.concat(added);
  }

  /** The files on disk that are, or hold, these. An entry need not exist. */
  loosePathsOf(paths: string[]): string[] {
    const looseOf = (path: string): string[] => {
      const file = this.files.known(path);
      if (file) return [outermost(file).path];
      return path === '' ? [] : looseOf(folderOf(path));
    };
    return [...new Set(paths.flatMap(looseOf))];
  }

  statusesOfChanges() {
    return this.overlaying;
  }

  filesWorthKeeping() {
    return filesWorthKeeping(this.dropped);
  }

  /** Finds the files that a link names. They are then no drop whose main file is to open. */
  async locateFiles(wanted: FileStamp[]) {
    this.dropped = [];
    await this.indexArchives();
    return Promise.all(wanted.map((file) => locateFile(this.files, file)));
  }

  async missingFiles(paths: string[]): Promise<string[]> {
    const found = await Promise.allSettled(paths.map((path) => this.files.get(path)));
    return paths.filter((_, index) => found[index].status === 'rejected' || !found[index].value);
  }

  /** A dropped file cannot be read once it has changed on disk. */
  async isReadable(path: string): Promise<boolean> {
    try {
      return !!(await (await this.files.known(path)?.open())?.read(0, 1));
    } catch {
      return false;
    }
  }

  async planDrop(current: OpenRequest | undefined, onProgress?: ProgressListener) {
    const dropped = this.dropped;
    this.dropped = [];
    await this.indexArchives(onProgress);
    const served = current && (await this.serve(current).catch(() => undefined));
    const tryOpening = async (request: OpenRequest) => {
      const opened = await this.decode(request, onProgress);
      this.trial = { key: JSON.stringify(request), opened };
      return opened;
    };
    const shown = served && { request: current, asset: served.opened.asset };
    return planDrop(this.files, dropped, shown, tryOpening);
  }

  async open(request: OpenRequest, onProgress?: ProgressListener): Promise<Asset> {
    this.servers.delete(JSON.stringify(request));
    await this.indexArchives(onProgress);
    return (await this.serve(request, onProgress)).opened.asset;
  }

  async ask<Q extends Question>(request: OpenRequest, question: Q, args: unknown[]) {
    const { server } = await this.serve(request);
    const method = server[question] as (...args: unknown[]) => Answer<Q>;
    return method.apply(server, args);
  }

  /** The arguments are not in a list, since only a listener that is one by itself can be posted. */
  async job(step: JobStep, ...args: unknown[]) {
    const { JobServer } = await import('./job-server');
    await this.indexArchives();
    this.jobs ??= new JobServer(this.files);
    return (this.jobs[step] as (...args: unknown[]) => Promise<unknown>)(...args);
  }

  async catalogue(step: CatalogueStep, ...args: unknown[]) {
    const { CatalogueServer } = await import('./catalogue-server');
    await this.indexArchives();
    this.catalogues ??= new CatalogueServer(this.files);
    return (this.catalogues[step] as (...args: unknown[]) => unknown)(...args);
  }

  /** The files, archives and folders that match, for a job to work on. */
  async searchPlaces(query: string) {
    return (await this.folderIndex([])).places(query, MAX_FILE_CHOICES);
  }

  async fileRows(query: string, expanded: string[], start: number, count: number, asGame = false) {
    return (await this.folderIndex(expanded, asGame)).source(query).rows(expanded, start, count);
  }

  async revealFile(query: string, expanded: string[], path: string, asGame = false) {
    return (await this.folderIndex(expanded, asGame)).source(query).reveal(expanded, path);
  }

  /** A folder that only the other view has, such as one in an archive, is listed all the same. */
  async folderRows(path: string, start: number, count: number, asGame = false) {
    const wanted = await this.folderIndex([path], asGame);
    return (wanted.hasFolder(path) ? wanted : await this.folderIndex([path], !asGame)).list(
      path,
      start,
      count,
    );
  }

  async searchFiles(query: string, kinds?: FileRow['kind'][]) {
    return (await this.folderIndex([])).choices(query, kinds, MAX_FILE_CHOICES);
  }

  fileThumbnail(path: string) {
    return fileThumbnail(this.files, path);
  }

  private async decode(request: OpenRequest, onProgress?: ProgressListener): Promise<OpenAsset> {
    return (await open({ files: this.files, request }, { partial: true, onProgress })).opened;
  }

  private indexArchives(onProgress?: ProgressListener): Promise<void> {
    return this.files.indexArchives((file, fraction) =>
      onProgress?.({ label: `Indexing ${baseName(file.path)}`, fraction }),
    );
  }

  /** The folders, with the entries of those of `entered` that are archives. */
  private async folderIndex(entered: string[], asGame = false): Promise<FolderIndex> {
    await this.indexArchives();
    for (const path of entered) {
      const file = this.files.known(path);
      if (file) await this.files.entriesOf(file).catch(() => undefined);
    }
    const view = asGame ? 'gameFolders' : 'folders';
    if (this[view]?.revision !== this.files.revision)
      this[view] = new FolderIndex(this.files, asGame);
    return this[view];
  }

  private serve(request: OpenRequest, onProgress?: ProgressListener) {
    const key = JSON.stringify(request);
    let served = this.servers.get(key);
    if (!served) {
      const tried = this.trial?.key === key && Promise.resolve(this.trial.opened);
      this.trial = undefined;
      const opening = tried || this.decode(request, onProgress);
      served = opening.then((opened) => ({ opened, server: answersAbout(opened) }));
      served.catch(() => this.servers.delete(key));
      this.servers.set(key, served);
      for (const old of [...this.servers.keys()].slice(0, -KEPT_ASSETS)) this.servers.delete(old);
    }
    return served;
  }
}
