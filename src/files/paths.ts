/** The entry that makes a ZIP a bundle. */
export const BUNDLE_VIEW = 'rigscope-view.json';

/** Where the files that the library keeps for every drop appear. */
export const KEPT_FOLDER = '(library)';

const SLASH = 47;
const BACKSLASH = 92;
const IRREGULAR = /\\|\/\/|^[./]|\/\.|\/$/;

/** Forward slashes, with no empty or `.` parts, and `..` resolved as far as it can be. */
export function normalizePath(path: string): string {
  if (!IRREGULAR.test(path)) return path;
  const slashed = path.replaceAll('\\', '/');
  const plain = slashed.startsWith('./') ? slashed.slice(2) : slashed;
  if (!IRREGULAR.test(plain)) return plain;
  const parts: string[] = [];
  for (const part of plain.split('/')) {
    if (part === '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/');
}

/** macOS stores accents as separate characters. */
function foldText(text: string): string {
  return (/[\u0300-\uffff]/.test(text) ? text.normalize('NFC') : text).toLowerCase();
}

/** The form in which paths are compared. */
export function foldPath(path: string): string {
  return foldText(normalizePath(path));
}

/** The same for a path's last part. */
export function foldedName(path: string): string {
  return foldText(baseName(path));
}

export function joinPath(...parts: string[]): string {
  return normalizePath(parts.filter((part) => part !== '').join('/'));
}

function lastSlash(path: string): number {
  for (let at = path.length - 1; at >= 0; at--) {
    const code = path.charCodeAt(at);
    if (code === SLASH || code === BACKSLASH) return at;
  }
  return -1;
}

export function baseName(path: string): string {
  return path.slice(lastSlash(path) + 1);
}

export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, lastSlash(path)));
}

/** In lower case and without the dot; empty if there is none. */
export function extensionOf(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > lastSlash(path) ? path.slice(dot + 1).toLowerCase() : '';
}

export function withoutExtension(path: string): string {
  const dot = path.lastIndexOf('.');
  return dot > lastSlash(path) ? path.slice(0, dot) : path;
}

/** How many parts two lists have in common from their start. */
export function sharedParts(a: string[], b: string[]): number {
  let count = 0;
  while (count < a.length && a[count] === b[count]) count++;
  return count;
}

/** How many parts two paths have in common at their end. */
export function sharedEnding(a: string, b: string): number {
  return sharedParts(a.split('/').reverse(), b.split('/').reverse());
}

/** Whether `path` is `folder` or lies below it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === '' || path === folder || path.startsWith(`${folder}/`);
}

export function stemOf(path: string): string {
  return withoutExtension(baseName(path));
}

/** Files that operating systems leave in folders and archives. */
export function isSystemJunk(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)/i.test(path);
}

/** Undoes percent escapes. Text whose `%` is no escape stays as it is. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
