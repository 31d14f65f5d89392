import { FormatError } from '../../../binary/format-error';
import { concatBytes, viewOf } from '../../../binary/struct/byte-cursor';
import { RecordReader } from '../../../binary/struct/record-reader';
import type { ByteSource } from '../../../files/byte-source';
import { baseName, stemOf, withoutExtension } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { Head, HEAD_TAG, LAYOUTS, SECOND_HEAD_TAG, WideHead, type PackageLayout } from './layout';

/** The length at which the game starts the next part. */
export const FULL_PART = 0x7fffff00;

/** A package's parts as one run of bytes, and where its tail ends in them. */
export interface JoinedPackage {
  source: ByteSource;
  end: number;
  version: number;
  layout: PackageLayout;
}

function joinSources(parts: readonly ByteSource[]): ByteSource {
  return {
    size: parts.reduce((sum, part) => sum + part.size, 0),
    async read(offset, length) {
      const pieces: Uint8Array[] = [];
      let start = 0;
      for (const part of parts) {
        const from = Math.max(0, offset - start);
        const to = Math.min(part.size, offset + length - start);
        if (from < to) pieces.push(await part.read(from, to - from));
        start += part.size;
      }
      return pieces.length === 1 ? pieces[0] : concatBytes(pieces);
    },
  };
}

/** The length that the head states. Only a head with the game's tags is sure to state one. */
async function readHead(context: DecodeContext, first: ByteSource) {
  const head = RecordReader.over(await first.read(0, Head.size), context.tree);
  const { tag, length, secondTag } = head.peek(Head);
  const wideLength = head.peek(WideHead).length;
  const isWide = secondTag < 2 ** 16;
  if (isWide) head.read('head', WideHead);
  else head.read('head', Head);
  const isTagged = tag === HEAD_TAG && (isWide || secondTag === SECOND_HEAD_TAG);
  return { isTagged, length: isWide ? wideLength : length };
}

async function findTail(source: ByteSource, statedLength: number) {
  for (const end of [statedLength, source.size]) {
    if (end < Head.size || end > source.size) continue;
    const version = viewOf(await source.read(end - 4, 4)).getUint32(0, true);
    const layout = LAYOUTS.get(version);
    if (layout) return { source, end, version, layout };
  }
  return undefined;
}

/** Adds `.pkx`, `.pkx1` and so on to the opened file until the tail is there. */
export async function joinParts(context: DecodeContext): Promise<JoinedPackage> {
  const parts = [await context.source()];
  const head = await readHead(context, parts[0]);
  for (let number = 0; ; number++) {
    const source = joinSources([...parts]);
    const joined = await findTail(source, head.length);
    if (joined) return joined;

    // A lookup would wait for all archives to be indexed, this one among them.
    const path = `${withoutExtension(context.file.path)}.pkx${number || ''}`;
    const file = await context.files.get(path);
    const isShort = head.isTagged && head.length > source.size;
    if (!file && !isShort && parts[number].size !== FULL_PART) {
      const message = 'expected a package version from 0x20001 to 0x20003 in the last four bytes';
      throw new FormatError(message, { offset: Math.min(source.size, parts[0].size) - 4 });
    }
    const name = baseName(path);
    context.listReference({ name, role: 'archive part', path: file?.path ?? null, tried: [path] });
    if (!file) {
      const message = `the package goes on in "${name}", which was not found; add that file`;
      throw new FormatError(message, { field: 'head.length' }, 'unreadable');
    }
    parts.push(await file.open());
  }
}

export const decodePkx: Decoder = (context) => {
  const message = `this is a later part of "${stemOf(context.file.path)}.pck"; open that file`;
  return Promise.reject(new FormatError(message, {}, 'unsupported'));
};
