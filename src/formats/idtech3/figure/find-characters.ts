import type { FileEntry } from '../../../files/file-entry';
import { filesWith } from '../../../files/listing';
import { lookUp } from '../../../files/lookup';
import { foldPath, withoutExtension } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { linesOf, peekScript } from '../../shared/idtech/scripts/lines';

/** The last word of each line, by the first, for a script that is not otherwise read. */
async function settingsOf(file: FileEntry): Promise<[string, string][]> {
  return [...linesOf(await peekScript(file))].map(({ words }) => [
    words[0].toLowerCase(),
    words.at(-1) ?? '',
  ]);
}

/** The names that a character gives, and those that its skin and its animation group give. */
async function namesUsedBy(context: DecodeContext, character: FileEntry): Promise<string[]> {
  const settings = new Map(await settingsOf(character));
  const [mesh, head, skin, group] = ['mesh', 'hudhead', 'skin', 'animationgroup'].map(
    (key) => settings.get(key) ?? '',
  );
  const names = [mesh, head];
  for (const path of [`${withoutExtension(mesh)}_${skin}.skin`, group]) {
    const { file } = await lookUp(context.files, character, { paths: [path] });
    for (const [, name] of file ? await settingsOf(file) : []) names.push(name);
  }
  return names.filter((name) => /\.md[3cmx]$/i.test(name));
}

/** The Enemy Territory characters in the drop that the opened file is a part of. */
export async function charactersUsing(context: DecodeContext): Promise<FileEntry[]> {
  // An MDC stands in for the MD3 of its name.
  const keyOf = (path: string) => `/${foldPath(path).replace(/\.mdc$/, '.md3')}`;
  const own = keyOf(context.file.gamePath);
  const users: FileEntry[] = [];
  for (const character of await filesWith(context.files, context.file, (path) =>
    path.endsWith('.char'),
  )) {
    const names = await namesUsedBy(context, character);
    if (names.some((name) => own.endsWith(keyOf(name)))) users.push(character);
  }
  return users;
}
