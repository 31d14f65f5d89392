import { rawBytes, vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { f16, f32, i16, i32, i8, u16, u32, u8 } from '../../../binary/struct/scalars';
import type { Property } from '../property';

export interface Element {
  usage: string;
  packing: string;
  field: Field<unknown>;
  stream: number;
  /** Where the first vertex has it in the buffer, and how far on the next one does. */
  offset: number;
  stride: number;
}

export const TEN_BIT_SCALE = 2 / 1023;

const dec4: Field<number> = {
  ...u32,
  type: 'Dec4',
  present: (word) => ({
    value: [0, 10, 20].map((shift) => ((word >>> shift) & 0x3ff) * TEN_BIT_SCALE - 1),
  }),
};

const SCALARS = new Map(
  Object.entries({
    Float: f32,
    Float16_: f16,
    Short: i16,
    UShort: u16,
    Byte: i8,
    UByte: u8,
    Int: i32,
    UInt: u32,
  }),
);

function fieldOf(packing: string): Field<unknown> | undefined {
  if (packing === 'Dec4') return dec4;
  if (packing === 'Color') return vector(u8, 4);
  if (packing === 'Index16' || packing === 'Index32') return rawBytes(Number(packing.slice(5)) / 8);
  const [, name = '', count = ''] = /^(\D+|Float16_)([1-4])[NF]?$/.exec(packing) ?? [];
  const scalar = SCALARS.get(name);
  return scalar && vector(scalar, Number(count));
}

/** The per-vertex elements of a chunk, each checked to lie within a buffer of `size` bytes. */
export function readLayout(vertices: Property, count: number, size: number): Element[] {
  const layout = vertices.get('vertexLayout');
  const strides = layout.get('slotStrides').numbers();
  const next = vertices.get('byteOffsets').numbers();
  const elements: Element[] = [];
  for (const element of layout.get('elements').items()) {
    const packing = element.get('type').text('PT_Invalid').slice('PT_'.length);
    const usage = element.get('usage').text('PS_Invalid').slice('PS_'.length);
    const isPerVertex = element.get('streamType').text('ST_PerVertex') === 'ST_PerVertex';
    if (!isPerVertex || packing === 'Invalid' || usage === 'Invalid') continue;
    const field = fieldOf(packing);
    if (!field) throw element.fault(`vertex data packed as ${packing} is not read`, 'unsupported');

    const stream = element.get('streamIndex').count();
    const [offset, stride] = [next.at(stream) ?? 0, strides.at(stream) ?? 0];
    next[stream] = offset + field.size;
    const end = offset + (count - 1) * stride + field.size;
    if (offset >= 0 && stride >= field.size && end <= size) {
      elements.push({ usage, packing, field, stream, offset, stride });
    } else if (usage === 'Position') {
      throw element.fault(`expected ${count} positions in a buffer of ${size} bytes`);
    }
  }
  return elements;
}
