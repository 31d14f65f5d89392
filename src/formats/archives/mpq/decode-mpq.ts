// Format reference: https://github.com/ladislav-zezula/StormLib
import { FormatError } from '../../../binary/format-error';
import { viewOf } from '../../../binary/struct/byte-cursor';
import { decodeName } from '../../../binary/text/text-decoding';
import { memorySource } from '../../../files/byte-source';
import type { StoredFile } from '../../../files/file-entry';
import type { Decoder } from '../../format';
import { HashKind, hashName } from './mpq-cipher';
import { BlockFlag, readBlock, type Block } from './mpq-entry';
import { readTables } from './mpq-tables';

/** The archive's own records, which are no entries. */
const [LIST_FILE, ATTRIBUTES, SIGNATURE] = ['(listfile)', '(attributes)', '(signature)'].map(
  (name) => new TextEncoder().encode(name),
);
const HAS_CHECKSUMS = 1;
const SEPARATORS = [10, 13, 59];

/** Names stay bytes, since their hashes are those of whatever encoding they have. */
function* namesIn(list: Uint8Array): Generator<Uint8Array> {
  for (let start = 0, at = 0; at <= list.length; at++) {
    if (at < list.length && !SEPARATORS.includes(list[at])) continue;
    if (at > start) yield list.subarray(start, at);
    start = at + 1;
  }
}

function addChecksums(blocks: Block[], attributes: Uint8Array): void {
  const view = viewOf(attributes);
  if (attributes.length < 8 + blocks.length * 4 || !(view.getUint32(4, true) & HAS_CHECKSUMS))
    return;
  blocks.forEach((block, index) => (block.crc32 = view.getUint32(8 + index * 4, true)));
}

export const decodeMpq: Decoder = async (context) => {
  const tables = await readTables(await context.source(), context.tree);
  const { archive, sectorSize, blocks } = tables;
  const byHash = new Map<string, Block>();
  const unnamed = new Map<Block, number>();
  for (const { nameA, nameB, locale, block: index } of tables.hashes) {
    const block = index >= 0 ? blocks.at(index) : undefined;
    if (!block || !(block.flags & BlockFlag.exists) || block.flags & BlockFlag.deleted) continue;
    const key = `${nameA} ${nameB}`;
    if (locale === 0 || !byHash.has(key)) byHash.set(key, block);
    unnamed.set(block, index);
  }
  const claim = (name: Uint8Array) => {
    const block = byHash.get(`${hashName(name, HashKind.nameA)} ${hashName(name, HashKind.nameB)}`);
    return block && unnamed.delete(block) ? block : undefined;
  };
  const readRecord = async (name: Uint8Array) => {
    const block = claim(name);
    try {
      return block ? await readBlock(archive, block, sectorSize, name) : new Uint8Array(0);
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      context.report(
        'warning',
        error.code,
        `${decodeName(name)} could not be read: ${error.message}`,
      );
      return new Uint8Array(0);
    }
  };
  const entryOf = (path: string, block: Block, name?: Uint8Array): StoredFile => ({
    path,
    size: block.size,
    packed: true,
    open: async () => memorySource(await readBlock(archive, block, sectorSize, name)),
  });

  claim(SIGNATURE);
  addChecksums(blocks, await readRecord(ATTRIBUTES));
  const entries: StoredFile[] = [];
  for (const name of namesIn(await readRecord(LIST_FILE))) {
    const block = claim(name);
    if (block) entries.push(entryOf(decodeName(name), block, name));
  }
  for (const [block, index] of unnamed) entries.push(entryOf(`(unnamed)/${index}`, block));
  if (unnamed.size > 0) {
    const message = `the archive does not list the names of ${unnamed.size} of its entries`;
    context.report('info', 'unnamed-entries', message);
  }
  return { version: String(tables.version), archive: { entries } };
};
