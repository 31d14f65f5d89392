// What `rigscope serve` offers beside the app, relative to the app's own address.

/** A JSON `ServedListing` of the drop. */
export const SERVED_LISTING = '~drop/list';
/** Followed by a file's path, with each part percent-encoded. */
export const SERVED_FILES = '~drop/files/';

export type ServedListing = { path: string; size: number; modified: number }[];
