import { decodeText } from '../../binary/text/text-decoding';
import { readAll } from '../../files/byte-source';
import type { FileEntry } from '../../files/file-entry';
import { filesWith } from '../../files/listing';
import {
  baseName,
  extensionOf,
  folderOf,
  foldPath,
  isWithin,
  joinPath,
  stemOf,
  withoutExtension,
} from '../../files/paths';
import type { DecodeContext } from '../format';

const MAX_TRIED_SCRIPTS = 32;
const FOLDER_COMMAND = /^\s*\$(cd|cdtexture|cdmaterials)\s+(?:"([^"\n]*)"|(\S+))/gim;

async function textOf(file: FileEntry): Promise<string> {
  const bytes = await file
    .open()
    .then(readAll)
    .catch(() => new Uint8Array(0));
  return decodeText(bytes).text.replace(/\/\/.*/g, '');
}

/** A script names a mesh by a path whose extension may be left out. */
function namesMesh(text: string, mesh: FileEntry): boolean {
  const stem = foldPath(stemOf(mesh.path));
  const words = text.match(/"[^"\n]*"|\S+/g) ?? [];
  return words.some((word) => {
    const name = foldPath(baseName(word.replaceAll('"', '')));
    return name === stem || (extensionOf(name) === 'smd' && withoutExtension(name) === stem);
  });
}

function textureFolders(text: string, script: FileEntry): string[] {
  const home = folderOf(script.gamePath);
  let current = home;
  return [...text.matchAll(FOLDER_COMMAND)].flatMap(([, command, quoted, bare]) => {
    const folder = quoted ?? bare;
    if (/^cd$/i.test(command)) return (current = joinPath(home, folder));
    if (/^cdtexture$/i.test(command)) return [joinPath(home, folder), joinPath(current, folder)];
    return ['materials', 'materialsrc'].map((root) => joinPath(root, folder));
  });
}

/** The folders in which the `.qc` that compiles this mesh has the compiler seek textures. */
export async function findTextureFolders(context: DecodeContext): Promise<string[]> {
  const { files, file: mesh } = context;
  const own = foldPath(mesh.gamePath);
  const isAbove = (path: string) => path.endsWith('.qc') && isWithin(own, folderOf(path));
  const scripts = await filesWith(files, mesh, isAbove);
  scripts.sort((a, b) => folderOf(b.gamePath).length - folderOf(a.gamePath).length);
  for (const script of scripts.slice(0, MAX_TRIED_SCRIPTS)) {
    const text = await textOf(script);
    if (!namesMesh(text, mesh)) continue;
    const { path } = script;
    context.listReference({ name: baseName(path), role: 'script', path, tried: [] });
    return [...new Set(textureFolders(text, script))];
  }
  return [];
}
