// The library's types. All that is declared here is promised to keep working, and nothing else is.
// These files import only each other, so that no internal type becomes part of that promise.
export type * from './types/asset';
export type * from './types/calls';
export type * from './types/catalogue';
export type * from './types/content';
export type * from './types/reports';
export type * from './types/writing';
