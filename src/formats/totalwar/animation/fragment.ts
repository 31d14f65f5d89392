// Format reference: https://github.com/Frodo45127/rpfm
import { hexOf } from '../../../binary/struct/annotations';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { u32 } from '../../../binary/struct/scalars';
import type { DecodeContext, Decoder } from '../../format';
import { decimalF32 } from '../../shared/exact-numbers';
import { bool, countedList, str8 } from '../fields';
import { linkedTable, readFittingLayout, readPath, type NamedFile } from './layouts';
import { findSlotNames } from './slot-names';

export interface FragmentClip {
  clip: NamedFile;
  meta: NamedFile;
  sound: NamedFile;
}

/** A slot may come several times, and may have no clips. */
interface FragmentEntry {
  slot: number;
  blendIn: number;
  weight: number;
  clips: FragmentClip[];
}

interface Layout {
  skeleton: string;
  entries: FragmentEntry[];
  /** The games that use this layout, as RPFM names them. */
  games: string[];
}

function readClip(reader: RecordReader): FragmentClip {
  const clip = readPath(reader, 'clip');
  reader.tree.node.meaning = clip.name;
  return { clip, meta: readPath(reader, 'meta'), sound: readPath(reader, 'soundMeta') };
}

function readFlatEntry(entry: RecordReader): FragmentEntry {
  const slot = entry.read('slot', u32);
  entry.read('slotCopy', u32);
  const clips = [readClip(entry)];
  entry.read('skeleton', str8);
  const blendIn = entry.read('blendInTime', decimalF32);
  const weight = entry.read('selectionWeight', decimalF32);
  entry.read('unknown', u32);
  entry.read('weaponBones', hexOf(u32));
  entry.read('unknownText', str8);
  entry.read('isSingleFrame', bool);
  return { slot, blendIn, weight, clips };
}

function readListEntry(entry: RecordReader): FragmentEntry {
  const slot = entry.read('slot', u32);
  const blendIn = entry.read('blendInTime', decimalF32);
  const weight = entry.read('selectionWeight', decimalF32);
  entry.read('weaponBones', hexOf(u32));
  entry.read('isSingleFrame', bool);
  return { slot, blendIn, weight, clips: countedList(entry, 'clips', readClip) };
}

function flatLayout(reader: RecordReader): Layout {
  const skeleton = reader.read('skeleton', str8);
  reader.read('mount', str8);
  reader.read('firstSlot', u32);
  reader.read('lastSlot', u32);
  const entries = countedList(reader, 'entries', readFlatEntry);
  return { skeleton, entries, games: ['warhammer_2', 'troy'] };
}

function listLayout(isWarhammer3: boolean) {
  return (reader: RecordReader): Layout => {
    if (isWarhammer3) reader.read('subversion', u32);
    for (const name of ['table', 'mountTable', 'unmountTable']) reader.read(name, str8);
    const skeleton = reader.read('skeleton', str8);
    if (isWarhammer3) reader.read('locomotionGraph', str8);
    reader.read('isSimpleFlight', bool);
    reader.read('isNewCavalryTech', bool);
    const entries = countedList(reader, 'entries', readListEntry);
    return { skeleton, entries, games: [isWarhammer3 ? 'warhammer_3' : 'three_kingdoms'] };
  };
}

export async function readFragment(context: DecodeContext) {
  const reader = await context.reader();
  const version = reader.read('version', u32);
  const layouts = version === 4 ? [listLayout(true)] : [flatLayout, listLayout(false)];
  const { skeleton, entries, games } = readFittingLayout(reader, layouts);
  return { version, skeleton, entries, slotNames: await findSlotNames(context, games) };
}

const HEADINGS = ['slot', 'slot name', 'clip', 'meta', 'sound meta', 'blend in', 'weight'];

/** A row for each clip of each slot. */
export const decodeFragment: Decoder = async (context) => {
  const { version, entries, slotNames } = await readFragment(context);
  const rows = entries.flatMap(({ slot, blendIn, weight, clips }) => {
    const files = clips.map(({ clip, meta, sound }) => [clip, meta, sound]);
    return (files.length > 0 ? files : [[null, null, null]]).map((named) => [
      slot,
      ...(slotNames ? [slotNames.get(slot) ?? null] : []),
      ...named,
      blendIn,
      weight,
    ]);
  });
  const headings = HEADINGS.filter((heading) => slotNames ?? heading !== 'slot name');
  return {
    version: String(version),
    tables: [await linkedTable(context, 'Slots', headings, rows)],
  };
};
