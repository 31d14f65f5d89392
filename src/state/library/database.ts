import { Dexie, type EntityTable } from 'dexie';
import type { Pixels } from '../../asset/model/image';
import type { DroppedFile } from '../../engine/service/mounts';
import type { Change } from '../../files/change';

export interface DropRecord {
  id: string;
  /** In lower case: the names of its files and outermost folders, by which a link can find it. */
  names: string[];
  storedAt: number;
  /** Where it lies apart from an earlier version. The paths of its copies begin with it. */
  folder?: string;
  /** The bytes that its copies take. */
  size: number;
  /** Copies of the files. Only a small drop has them. */
  files?: DroppedFile[];
  /** Copies of the files that its folder handles do not list. */
  unlisted?: DroppedFile[];
  /** The way to the originals, where the browser has one. */
  handles?: FileSystemHandle[];
}

/** A view that can be opened again. */
export interface SavedView {
  id: string;
  name: string;
  /** A fragment, as links have it. */
  link: string;
  /** The drops that hold its files. */
  drops: string[];
  savedAt: number;
  thumbnail?: Pixels;
}

export interface RecentRecord extends SavedView {
  /** The opened file's size and fingerprint, by which a link finds it. */
  stamp: string;
}

/** A file that serves many assets, such as a schema. */
export interface KeptRecord {
  name: string;
  blob: Blob;
}

/** An edit that has not been saved. Its id is the time at which it was made. */
export interface ChangeRecord extends Change {
  id: number;
}

/** What the files of a drop are and name. It is a cache, which only the worker reads. */
export interface CatalogueRecord {
  id: string;
  savedAt: number;
  snapshot: Blob;
}

export class Library extends Dexie {
  drops!: EntityTable<DropRecord, 'id'>;
  recents!: EntityTable<RecentRecord, 'id'>;
  bookmarks!: EntityTable<SavedView, 'id'>;
  kept!: EntityTable<KeptRecord, 'name'>;
  changes!: EntityTable<ChangeRecord, 'id'>;
  catalogues!: EntityTable<CatalogueRecord, 'id'>;
  settings!: EntityTable<{ name: string; value: unknown }, 'name'>;

  constructor(name = 'rigscope') {
    super(name);
    // A released version never changes. Add the next one below it, with an upgrade.
    this.version(1).stores({
      drops: 'id, *names',
      recents: 'id, stamp, savedAt, *drops',
      bookmarks: 'id, savedAt, *drops',
      kept: 'name',
      settings: 'name',
    });
    this.version(2).stores({ changes: 'id', catalogues: 'id, savedAt' });
  }
}
