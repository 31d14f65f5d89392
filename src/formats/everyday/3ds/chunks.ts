import { colorOf, enumOf, fileName, hexOf } from '../../../binary/struct/annotations';
import { struct, vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i16, u16, u32, u8 } from '../../../binary/struct/scalars';
import { cString } from '../../../binary/struct/strings';
import type { DecodeContext } from '../../format';

export interface Key {
  frame: number;
  values: number[];
}

/** What a chunk holds before its children. Each kind fills the members that it has. */
interface Content {
  text?: string;
  numbers?: ArrayLike<number>;
  keys?: Key[];
}

export interface Chunk extends Content {
  name: string;
  path: string;
  children: Chunk[];
}

type ContentReader = (chunk: RecordReader) => Content;

const group: ContentReader = () => ({});
const text: ContentReader = (chunk) => ({ text: chunk.read('name', cString()) });

function value(field: Field<number> | Field<number[]>, full = 1): ContentReader {
  return (chunk) => ({
    numbers: [chunk.read<number | number[]>('value', field)].flat().map((part) => part / full),
  });
}

function counted(type: 'f32' | 'u16', width: number): ContentReader {
  return (chunk) => ({ numbers: chunk.numbers('rows', type, chunk.read('count', u16), width) });
}

const TrackHeader = struct('TrackHeader', { flags: hexOf(u16), unused: vector(u32, 2), keys: u32 });
const SPLINE_SETTINGS = ['tension', 'continuity', 'bias', 'easeTo', 'easeFrom'];

function track(width: number): ContentReader {
  const readKey = (key: RecordReader): Key => {
    const frame = key.read('frame', u32);
    const flags = key.read('flags', hexOf(u16));
    for (const [bit, name] of SPLINE_SETTINGS.entries())
      if (flags & (1 << bit)) key.read(name, f32);
    return { frame, values: key.read('value', vector(f32, width)) };
  };
  return (chunk) => ({
    keys: chunk.list('keys', chunk.read('header', TrackHeader).keys, readKey, 6 + width * 4),
  });
}

const byteColor = value(colorOf(vector(u8, 3), 255), 255);
const floatColor = value(colorOf(vector(f32, 3)));

/** By id. Where a reader leaves bytes of its chunk, they are further chunks. */
const KINDS: Record<number, [name: string, read?: ContentReader] | undefined> = {
  0x0002: ['version', value(u32)],
  0x0010: ['color', floatColor],
  0x0011: ['color', byteColor],
  0x0012: ['color', byteColor],
  0x0013: ['color', floatColor],
  0x0030: ['percent', value(i16, 100)],
  0x0031: ['percent', value(f32, 100)],
  0x0100: ['masterScale', value(f32)],
  0x3d3d: ['editor', group],
  0x3d3e: ['meshVersion', value(u32)],
  0x4000: ['object', text],
  0x4010: ['hidden'],
  0x4100: ['mesh', group],
  0x4110: ['vertices', counted('f32', 3)],
  0x4120: ['faces', counted('u16', 4)],
  0x4130: ['faceMaterial', (chunk) => ({ ...text(chunk), ...counted('u16', 1)(chunk) })],
  0x4140: ['uvs', counted('f32', 2)],
  0x4150: [
    'smoothing',
    (chunk) => ({ numbers: chunk.numbers('rows', 'u32', chunk.remaining >> 2) }),
  ],
  0x4160: ['matrix', value(vector(f32, 12, 3))],
  0x4600: ['light'],
  0x4700: ['camera'],
  0x4d4d: ['main', group],
  0xa000: ['materialName', text],
  0xa010: ['ambient', group],
  0xa020: ['diffuse', group],
  0xa030: ['specular', group],
  0xa040: ['shininess', group],
  0xa050: ['transparency', group],
  0xa081: ['twoSided'],
  0xa084: ['selfIllumination', group],
  0xa200: ['textureMap', group],
  0xa204: ['specularMap', group],
  0xa210: ['opacityMap', group],
  0xa220: ['reflectionMap', group],
  0xa230: ['bumpMap', group],
  0xa300: ['file', (chunk) => ({ text: chunk.read('name', fileName(cString())) })],
  0xa33a: ['secondTextureMap', group],
  0xa33c: ['shininessMap', group],
  0xa33d: ['selfIlluminationMap', group],
  0xa351: ['tiling', value(hexOf(u16))],
  0xa354: ['uScale', value(f32)],
  0xa356: ['vScale', value(f32)],
  0xa358: ['uOffset', value(f32)],
  0xa35a: ['vOffset', value(f32)],
  0xa35c: ['angle', value(f32)],
  0xafff: ['material', group],
  0xb000: ['keyframer', group],
  0xb001: ['ambientNode', group],
  0xb002: ['objectNode', group],
  0xb003: ['cameraNode', group],
  0xb004: ['targetNode', group],
  0xb005: ['lightNode', group],
  0xb006: ['lightTargetNode', group],
  0xb007: ['spotlightNode', group],
  0xb010: ['nodeHeader', readNodeHeader],
  0xb011: ['instanceName', text],
  0xb013: ['pivot', value(vector(f32, 3))],
  0xb020: ['positionTrack', track(3)],
  0xb021: ['rotationTrack', track(4)],
  0xb022: ['scaleTrack', track(3)],
  0xb026: ['morphTrack'],
  0xb030: ['nodeId', value(i16)],
};

const NAMES = Object.fromEntries(Object.entries(KINDS).map(([id, kind]) => [id, kind?.[0]]));
const ChunkHeader = struct('ChunkHeader', { id: enumOf(u16, NAMES), length: u32 });

function readNodeHeader(chunk: RecordReader): Content {
  const content = text(chunk);
  chunk.read('flags', vector(hexOf(u16), 2));
  return { ...content, numbers: [chunk.read('parent', i16)] };
}

export function readChunk(context: DecodeContext, outer: RecordReader): Chunk {
  const start = outer.offset;
  const { id, length } = outer.peek(ChunkHeader);
  const [name, read] = KINDS[id] ?? ['unknown'];
  const record = outer.group(name, 'Chunk');
  record.read('header', ChunkHeader);
  if (length < ChunkHeader.size) {
    throw record.fault('header.length', `expected a length of 6 or more, not ${length}`);
  }
  const stated = length - ChunkHeader.size;
  if (stated > record.remaining) {
    const message = `the chunk states ${stated} bytes, but only ${record.remaining} remain`;
    context.report('warning', 'damaged', message, { field: record.pathOf('header') });
  }
  const bytes = record.cursor.take(Math.min(stated, record.remaining));
  const body = RecordReader.over(bytes, record.tree, start + ChunkHeader.size);
  const chunk: Chunk = { name, path: record.tree.path, children: [], ...read?.(body) };
  record.tree.node.meaning = chunk.text;
  while (read && body.remaining >= ChunkHeader.size) chunk.children.push(readChunk(context, body));
  if (body.remaining > 0) body.bytes('data', body.remaining);
  return chunk;
}
