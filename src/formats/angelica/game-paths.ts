import type { FileEntry } from '../../files/file-entry';
import { baseName } from '../../files/paths';
import type { DecodeContext } from '../format';
import { imagePaths, type TextureRequest } from '../shared/companions/textures';

const TEXTURE_EXTENSIONS = ['dds', 'tga', 'bmp', 'jpg', 'png'];

/** A file's name as another file holds it, and the path of that field. */
export interface Mention {
  value: string;
  path: string;
}

function under(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** Seeks a file in these folders (`.` is the referrer's, an empty one the game's root), then beside. */
export async function findInGame(
  context: DecodeContext,
  mention: Mention | undefined,
  role: string,
  folders: string[],
): Promise<FileEntry | undefined> {
  if (!mention?.value) return undefined;
  const { value: name, path: field } = mention;
  const paths = [...folders.map((folder) => under(folder, name)), `./${baseName(name)}`];
  // A client has many files of one bare name, and another model's would be wrong.
  const byName = baseName(name) !== name;
  return context.find({ name, role, field, paths, byName });
}

export function textureRequest(name: string, folders: string[], field: string): TextureRequest {
  const paths = folders.flatMap((folder) => imagePaths(under(folder, name), TEXTURE_EXTENSIONS));
  return { name, field, paths, byName: true };
}
