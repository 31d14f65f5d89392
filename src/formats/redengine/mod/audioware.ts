// Format reference: https://github.com/cyb3rpsych0s1s/audioware
import type { Cell, Column, Table } from '../../../asset/model/table';
import type { FileEntry } from '../../../files/file-entry';
import { filesWith } from '../../../files/listing';
import { extensionOf, folderOf, foldPath, isWithin } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { Budget } from '../../shared/budget';
import { nearestName, suggestion } from '../../shared/nearest-name';
import { readYaml } from '../../shared/text/yaml';
import type { Scalar, YamlValue } from '../../shared/text/yaml-value';

const SECTIONS = ['sfx', 'onos', 'voices', 'music', 'jingles', 'playlist'];
const PLAYED_EXTENSIONS = ['wav', 'ogg', 'mp3', 'flac'];
/** Their values say how a sound plays, and name no file. */
const NOT_FILES = /^(usage|settings|subtitles?|line|captions|name)$/;
const MAX_VALUES = 200_000;
const MAX_DEPTH = 6;

const COLUMNS: Column[] = [
  { name: 'id', type: 'text', key: true },
  { name: 'section', type: 'text', key: true },
  { name: 'for', type: 'text', key: true, description: 'The language and the gender' },
  { name: 'file', type: 'text', links: true },
  { name: 'play', type: 'sound', isSound: true },
  { name: 'volume', type: 'text' },
  { name: 'loop', type: 'text' },
];

interface Entry {
  id: string;
  section: string;
  /** The keys between the id and the file, such as `en-us` and `fem`. */
  keys: string[];
  path: Scalar;
  settings?: YamlValue;
}

/** A sound is a path, or a map that leads to paths by language, by gender or by `file`. */
function listEntries(root: YamlValue): Entry[] {
  const budget = new Budget('sounds', MAX_VALUES);
  const entries: Entry[] = [];
  function visit(value: YamlValue, entry: Omit<Entry, 'path'>, depth: number): void {
    budget.spend(1 + value.entries.length);
    if (value.text) entries.push({ ...entry, path: { text: value.text, site: value.site } });
    const settings = value.get('settings').exists ? value.get('settings') : entry.settings;
    for (const [key, inner] of depth < MAX_DEPTH ? value.entries : []) {
      const keys = key === 'file' ? entry.keys : [...entry.keys, key];
      if (!NOT_FILES.test(key)) visit(inner, { ...entry, keys, settings }, depth + 1);
    }
  }
  for (const section of SECTIONS) {
    for (const [id, value] of root.get(section).entries) visit(value, { id, section, keys: [] }, 0);
  }
  return entries;
}

function checkKeys(context: DecodeContext, root: YamlValue): void {
  const lines = new Map<string, number | undefined>();
  for (const [section, sounds] of root.entries) {
    if (!SECTIONS.includes(section)) {
      const nearest = nearestName(section, SECTIONS);
      const message = `Audioware ignores the key "${section}"${suggestion(nearest)}`;
      if (nearest?.isClose) context.report('warning', 'unknown-key', message, sounds.site);
      continue;
    }
    for (const [id, { site }] of sounds.entries) {
      const message = `the sound id "${id}" is already used on line ${lines.get(id)}`;
      if (lines.has(id)) context.report('warning', 'repeated-key', message, site);
      else lines.set(id, site.line);
    }
  }
}

/** Paths count from the manifest's folder. The game has none of these files. */
async function findSound(context: DecodeContext, { text, site }: Scalar, nearby: string[]) {
  const request = { name: text, role: 'sound', paths: [`./${text}`], field: site.field };
  const file = await context.find({ ...request, optional: true });
  if (!file) {
    context.listReference({ ...request, path: null, tried: request.paths });
    const hint = suggestion(nearestName(foldPath(text), nearby));
    context.report('warning', 'missing-file', `the sound "${text}" was not found${hint}`, site);
  } else if (!PLAYED_EXTENSIONS.includes(extensionOf(text))) {
    const message = `Audioware plays only ${PLAYED_EXTENSIONS.join(', ')}, and not "${text}"`;
    context.report('warning', 'unplayable-sound', message, site);
  }
  return file;
}

export const decodeAudioware: Decoder = async (context) => {
  const { text, root } = await readYaml(context);
  checkKeys(context, root);
  const folder = foldPath(folderOf(context.file.gamePath));
  const isSound = (path: string) =>
    isWithin(path, folder) && PLAYED_EXTENSIONS.includes(extensionOf(path));
  const nearby = (await filesWith(context.files, context.file, isSound)).map(({ gamePath }) =>
    gamePath.slice(folder === '' ? 0 : folder.length + 1),
  );

  const entries = listEntries(root);
  const found = new Map<string, FileEntry | undefined>();
  for (const { path } of entries) {
    if (!found.has(path.text)) found.set(path.text, await findSound(context, path, nearby));
  }
  const table: Table = {
    name: 'Sounds',
    columns: COLUMNS,
    rowCount: entries.length,
    row(index): Cell[] {
      const { id, section, keys, path, settings } = entries[index];
      const [volume, loop] = ['volume', 'loop'].map((key) => settings?.get(key).text ?? null);
      const playable = found.get(path.text)?.path ?? null;
      return [id, section, keys.join(', '), path.text, playable, volume, loop];
    },
    follow(row) {
      const file = found.get(entries[row].path.text);
      return Promise.resolve(file && { file: file.path, path: '' });
    },
  };
  return { version: root.get('version').text, text, tables: entries.length > 0 ? [table] : [] };
};
