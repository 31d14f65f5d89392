import type { CatalogueAsset, CatalogueReport, FileKind } from '../../api/types';
import type { FileTree } from '../../files/file-tree';
import { foldPath } from '../../files/paths';
import { ASSET_KINDS } from '../catalogue/assets';
import { Catalogue, isHosted, type CatalogueOptions } from '../catalogue/catalogue';
import { contentsOf } from '../catalogue/contents';
import { CATALOGUE_VERSION, type CatalogueEntry } from '../catalogue/entry';
import { isMedia, kindByName } from '../catalogue/kinds';
import { nameIndexOf } from '../catalogue/name-index';
import { refsOf } from '../catalogue/usage';
import { requireFile } from '../open-asset';
import { searchCatalogue, SearchRun, type SearchQuery } from '../search/search-run';

/** The worker answers other questions between slices of its long work. */
const SLICE_MS = 60;
const MAX_QUICK_HITS = 2000;
const MAX_LISTED_UNREADABLE = 200;

export interface GalleryQuery {
  filter: string;
  kind?: FileKind;
  order: 'kind' | 'name' | 'folder' | 'size';
}

export interface GalleryTile extends CatalogueAsset {
  /** The file that shows what it looks like. */
  picture?: string;
}

const collator = new Intl.Collator('en', { numeric: true });

async function storedEntries(snapshot: Blob | undefined): Promise<CatalogueEntry[]> {
  try {
    const stored = JSON.parse((await snapshot?.text()) ?? '') as {
      version: number;
      entries: CatalogueEntry[];
    };
    return stored.version === CATALOGUE_VERSION ? stored.entries : [];
  } catch {
    // It is only a cache.
    return [];
  }
}

/** Keeps the catalogue and runs searches, in workers apart from the one that opens files. */
export class CatalogueServer {
  private catalogue: Catalogue;
  private contents?: { revision: string; report: CatalogueReport };
  private listed?: {
    report: CatalogueReport;
    key: string;
    matches: CatalogueAsset[];
    shown: CatalogueAsset[];
  };
  private run?: SearchRun;

  constructor(private readonly files: FileTree) {
    this.catalogue = new Catalogue(files);
  }

  /** Begins anew from an earlier `snapshot`, and tells how many bytes of hosted files are left unread. */
  async start(
    snapshot: Blob | undefined,
    readsHosted: boolean,
    crashes?: CatalogueOptions['crashes'],
    onReading?: CatalogueOptions['onReading'],
  ): Promise<number> {
    const stored = await storedEntries(snapshot);
    this.catalogue = new Catalogue(this.files, {
      stored,
      crashes,
      onReading,
      reads: (file) => readsHosted || !isHosted(file),
    });
    const unread = this.files.all().filter((file) => !readsHosted && isHosted(file));
    const holders = new Set(unread.map(({ container }) => container));
    const sizes = unread.map((file) =>
      holders.has(file) || isMedia(kindByName(file.path)) ? 0 : file.size,
    );
    return sizes.reduce((sum, size) => sum + size, 0);
  }

  /** Gives the progress, or nothing once the catalogue is complete. */
  async advance() {
    return (await this.catalogue.advance(SLICE_MS)) ? undefined : this.catalogue.progress;
  }

  snapshot(): Blob {
    const entries = [...this.catalogue.entries.values()].filter(({ stamp }) => stamp !== undefined);
    return new Blob([JSON.stringify({ version: CATALOGUE_VERSION, entries })]);
  }

  totals() {
    const { kinds, unreadable } = this.report();
    return {
      kinds,
      unreadable: unreadable.slice(0, MAX_LISTED_UNREADABLE),
      unreadableCount: unreadable.length,
    };
  }

  /** Some of the tiles, and how many of each kind pass the filter. */
  gallery(query: GalleryQuery, start: number, count: number) {
    const { matches, shown } = this.list(query);
    const counts = ASSET_KINDS.map((kind) => ({
      kind,
      count: matches.filter((asset) => asset.kind === kind).length,
    }));
    const rows = shown.slice(start, start + count).map((asset) => this.tileOf(asset));
    return { total: shown.length, start, rows, counts };
  }

  async refs(path: string) {
    return refsOf(this.catalogue, await requireFile(this.files, path));
  }

  searchNames(query: SearchQuery) {
    return searchCatalogue(this.catalogue, query, MAX_QUICK_HITS);
  }

  startSearch(query: SearchQuery): void {
    this.run = new SearchRun(this.files, query);
  }

  advanceSearch() {
    if (!this.run) throw new Error('The search was interrupted.');
    return this.run.advance(SLICE_MS);
  }

  private report(): CatalogueReport {
    const revision = `${this.files.revision} ${this.catalogue.revision}`;
    if (this.contents?.revision !== revision) {
      this.contents = { revision, report: contentsOf(this.catalogue, this.files.all()) };
    }
    return this.contents.report;
  }

  private list(query: GalleryQuery) {
    const [report, key] = [this.report(), JSON.stringify(query)];
    if (this.listed?.report === report && this.listed.key === key) return this.listed;
    const words = query.filter.trim().split(/\s+/).map(foldPath);
    const matches = report.assets.filter(({ file }) =>
      words.every((word) => foldPath(file).includes(word)),
    );
    const gamePathOf = ({ file }: CatalogueAsset) => this.files.known(file)?.gamePath ?? file;
    const leads: Record<GalleryQuery['order'], (a: CatalogueAsset, b: CatalogueAsset) => number> = {
      kind: (a, b) => ASSET_KINDS.indexOf(a.kind) - ASSET_KINDS.indexOf(b.kind),
      name: () => 0,
      folder: (a, b) => collator.compare(gamePathOf(a), gamePathOf(b)),
      size: (a, b) => b.size - a.size,
    };
    const shown = matches
      .filter(({ kind }) => kind === (query.kind ?? kind))
      .sort((a, b) => leads[query.order](a, b) || collator.compare(a.name, b.name));
    return (this.listed = { report, key, matches, shown });
  }

  private tileOf(asset: CatalogueAsset): GalleryTile {
    if (asset.kind === 'sound' || asset.kind === 'table') return asset;
    if (asset.kind !== 'map') return { ...asset, picture: asset.file };
    // Games keep a screenshot under the map's name.
    const shots = nameIndexOf(this.files).namesakes(asset.file);
    return { ...asset, picture: shots.findLast(({ path }) => kindByName(path) === 'image')?.path };
  }
}

export type CatalogueStep = keyof CatalogueServer;
export type CatalogueResult<S extends CatalogueStep> = Awaited<ReturnType<CatalogueServer[S]>>;
