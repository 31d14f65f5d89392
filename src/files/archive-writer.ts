import type { ByteSource } from './byte-source';

/** One entry of an archive that is to be written. */
export type PackedEntry =
  /** An entry of the source archive, by its index there. It is copied without repacking. */
  | { path: string; original: number; content?: undefined }
  /** New content. With `original`, it takes over that entry's stored name and attributes. */
  | { path: string; original?: number; content: () => Promise<ByteSource> };

/** Writes a whole archive, piece by piece. The same entries always give the same bytes. */
export type ArchiveWriter = (entries: readonly PackedEntry[]) => AsyncGenerator<Uint8Array>;
