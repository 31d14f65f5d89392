import { startsWith } from '../../binary/struct/byte-cursor';
import { struct } from '../../binary/struct/composites';
import { u32 } from '../../binary/struct/scalars';
import { fixedString } from '../../binary/struct/strings';
import { decodeText } from '../../binary/text/text-decoding';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { DecodeContext } from '../format';
import { parseJson, readJson } from '../shared/text/json';
import type { JsonValue } from '../shared/text/json-value';
import { gltfAnnotator } from './gltf-annotations';

/** Bytes, and the place in some file's property tree where what they hold is recorded. */
export interface Block {
  bytes: Uint8Array;
  /** The offset of the bytes in that tree. */
  origin: number;
  tree: TreeGroup;
  file: string;
}

export interface Container {
  json: JsonValue;
  /** A GLB's own buffer. */
  binary?: Block;
}

const Header = struct('Header', { magic: fixedString(4), version: u32, length: u32 });
const ChunkHeader = struct('ChunkHeader', { length: u32, type: fixedString(4) });

async function readGlb(context: DecodeContext): Promise<Container> {
  const reader = await context.reader();
  const { version, length } = reader.read('header', Header);
  if (version !== 2) {
    throw reader.fault(
      'header.version',
      `expected glTF 2, found version ${version}`,
      'unsupported',
    );
  }
  const first = reader.read('jsonHeader', ChunkHeader);
  if (first.type !== 'JSON') throw reader.fault('jsonHeader.type', 'expected a JSON chunk first');
  const start = reader.offset;
  const text = decodeText(reader.cursor.take(first.length));
  const source = { ...text, byteOffset: (index: number) => start + text.byteOffset(index) };
  const json = parseJson(source, context.tree.group('json', 'object'), gltfAnnotator('json'));

  let binary: Block | undefined;
  while (reader.remaining >= ChunkHeader.size && reader.offset < length) {
    const chunk = reader.group('chunk', 'Chunk');
    const header = chunk.read('header', ChunkHeader);
    chunk.tree.node.meaning = header.type;
    if (header.type !== 'BIN' || binary) {
      chunk.bytes('data', header.length);
      continue;
    }
    // A file that is cut short still gives the meshes whose data it holds.
    const origin = chunk.offset;
    const bytes = chunk.cursor.take(Math.min(header.length, chunk.remaining));
    binary = { bytes, origin, tree: chunk.tree.group('data', 'buffer'), file: context.file.path };
    binary.tree.cover(origin, bytes.length);
  }
  return { json, binary };
}

export async function readContainer(context: DecodeContext): Promise<Container> {
  if (startsWith(await context.bytes(), 'glTF')) return readGlb(context);
  return { json: await readJson(context, gltfAnnotator('')) };
}
