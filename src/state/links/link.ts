import type { FileStamp } from '../../files/fingerprint';
import { fileUrl, treePathOf } from '../../files/hosted-url';
import { folderOf } from '../../files/paths';
import type { View } from '../view/view';

export const LINK_VERSION = 1;

/** Where files come from, other than from the user's own drop. */
export interface Sources {
  urls: string[];
  /** From `rigscope serve`. */
  served: boolean;
  /** The sample that every copy of the app has. */
  sample?: boolean;
  /** A ZIP, in base64url. */
  data?: string;
}

/** All that a fragment says. The format is in docs/links.md, and can only grow. */
export interface Link extends Sources {
  /** Files that the reader has to have, the opened one first. */
  files: FileStamp[];
  /** How many more files are in use than it names. */
  unnamedFiles?: number;
  /** Where its request has no path, the likeliest file opens. */
  view: View;
  /** A link that is written by hand may give a frame instead of a time. */
  frame?: number;
  embed: boolean;
}

export const NO_SOURCES: Sources = { urls: [], served: false };

/** The folder from which a link's paths count: the first address if `open` leads into it. */
export function pathBase(urls: string[], hasOpen: boolean): string {
  if (urls.length === 0) return '';
  const path = treePathOf(fileUrl(urls[0]));
  return hasOpen ? path : folderOf(path);
}

export function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export function fromBase64Url(text: string): Uint8Array {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
