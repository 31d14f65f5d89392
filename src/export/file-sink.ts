export type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** Where a job puts its files: a folder on disk, one that the browser grants, or a ZIP. */
export interface FileSink {
  /** `path` comes from `OutputNames`. If the chunks fail, no part of the file is left behind. */
  write(path: string, chunks: Chunks): Promise<void>;
}
