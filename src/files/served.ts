// What `rigscope serve` offers beside the app, relative to the app's own address.

/** A JSON `ServedListing` of the drop. */
export const SERVED_LISTING = '~drop/list';
/** Followed by a file's path, with each part percent-encoded. */
export const SERVED_FILES = '~drop/files/';

/** Takes `?path=…&path=…`, and answers with text that changes when one of those files does. */
export const SERVED_STAMPS = '~drop/stamps';

export type ServedListing = { path: string; size: number }[];
