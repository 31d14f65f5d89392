// Format reference: https://github.com/Smertig/autoangel-rs
import type { Table } from '../../../asset/model/table';
import { FormatError } from '../../../binary/format-error';
import { hexOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import { RecordReader } from '../../../binary/struct/record-reader';
import { u16 } from '../../../binary/struct/scalars';
import { TreeGroup } from '../../../binary/tree/tree-group';
import type { FileEntry } from '../../../files/file-entry';
import { baseName, extensionOf, stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { formatIdOf, listFound } from '../../shared/companions/drop-files';
import { readConfig, type ListConfig } from './config';
import { followId, tableOfId } from './ids';
import { readLists } from './lists';

const Header = struct('Header', { version: u16, signature: hexOf(u16) });
const CONFIG_FORMAT = 'elements-cfg';
/** A client has many other `.cfg` files, and each must be opened to be told apart. */
const MAX_UNVERSIONED = 64;

function versionInName({ path }: FileEntry): number | undefined {
  const digits = /(?:^|[^a-z])v(\d+)(?![.\d])/i.exec(stemOf(path))?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** The applied configs; else those named for the version, then those named for none. */
async function* candidateConfigs(context: DecodeContext, version: number) {
  const applied = await context.takeApplied((format) => format.id === CONFIG_FORMAT);
  yield* applied.toReversed();
  if (applied.length > 0) return;

  const files = context.files.all().filter(({ path }) => extensionOf(path) === 'cfg');
  const named = files.filter((file) => versionInName(file) === version);
  const others = files.filter((file) => !file.container && versionInName(file) === undefined);
  for (const file of [...named, ...others.slice(0, MAX_UNVERSIONED)]) {
    const format = await formatIdOf(context, file);
    if (format === CONFIG_FORMAT) yield file;
  }
  const name = `PW_v${version}.cfg`;
  const picked = await context.find({ name, role: 'config', paths: [`./${name}`] });
  if (picked) yield picked;
}

/** A wrong config yields plausible rubbish, so each is tried on a tree that nobody sees. */
function misfitOf(reader: RecordReader, configs: ListConfig[], version: number) {
  try {
    readLists(new RecordReader(reader.cursor.fork(), TreeGroup.root('')), configs, version);
    return undefined;
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    return `${error.site.field ?? 'lists'}: ${error.message}`;
  }
}

async function chooseConfig(context: DecodeContext, reader: RecordReader, version: number) {
  const misfits: string[] = [];
  for await (const file of candidateConfigs(context, version)) {
    const name = baseName(file.path);
    const configs = await context.read(file, readConfig);
    const misfit = configs ? misfitOf(reader, configs, version) : 'it could not be read';
    if (configs && !misfit) {
      listFound(context, file, 'config');
      return configs;
    }
    misfits.push(`${name} does not fit this file (${misfit}). `);
  }
  const message =
    `${misfits.join('')}A config for version ${version} is needed, usually named ` +
    `PW_<client>_v${version}.cfg. They come with the sELedit editor (its configs folder) and ` +
    'with autoangel-rs (resources/known_configs). Drop one here, and the library keeps it';
  throw new FormatError(message, { field: 'header.version' }, 'unsupported');
}

export const decodeElements: Decoder = async (context) => {
  const reader = await context.reader();
  const { version } = reader.read('header', Header);
  const lists = readLists(reader, await chooseConfig(context, reader, version), version);
  for (const list of lists) {
    list.source = context.ref(list.path);
    list.follow = (row, column) => Promise.resolve(followId(lists, list, row, column));
  }
  const id = context.option({ id: 'id', label: 'Find ID in all lists', value: '' }).trim();
  const found: Table[] = /^-?\d+$/.test(id) ? [tableOfId(lists, Number(id))] : [];
  return { version: String(version), tables: [...found, ...lists] };
};
