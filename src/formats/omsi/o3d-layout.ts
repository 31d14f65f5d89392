import { checked, colorOf, fileName, flagsOf, indexInto } from '../../binary/struct/annotations';
import { struct, vector } from '../../binary/struct/composites';
import { writeField } from '../../binary/struct/encode';
import type { Field } from '../../binary/struct/field';
import { f32, u16, u32, u8 } from '../../binary/struct/scalars';
import { decodeName } from '../../binary/text/text-decoding';
import { encodeText } from '../../binary/text/text-encoding';

export const LONG_INDICES = 0x1;
export const NO_KEY = 0xffffffff;
export const SDK_LIMIT = 65535;

export const SECTIONS: Record<number, 'vertices' | 'triangles' | 'materials' | 'pivot' | 'bones'> =
  {
    0x17: 'vertices',
    0x49: 'triangles',
    0x26: 'materials',
    0x79: 'pivot',
    0x54: 'bones',
  };

export const shortString: Field<string> = {
  type: 'string',
  size: 1,
  variable: true,
  read: (cursor) => decodeName(cursor.take(u8.read(cursor))),
  write(sink, text) {
    const bytes = encodeText(text, 'windows-1252');
    writeField(sink, u8, bytes.length);
    sink.append(bytes);
  },
  present: (value) => ({ value }),
};

const vec3 = vector(f32, 3);
export const Version = checked(u8, 'version 1 or 3 to 7', (n) => n === 1 || (n >= 3 && n <= 7));
export const Flags = flagsOf(u8, { [LONG_INDICES]: '32-bit indices' });
export const Vertex = struct('Vertex', { position: vec3, normal: vec3, uv: vector(f32, 2) });
export const Matrix = vector(f32, 16, 4);
export const Material = struct('Material', {
  diffuse: colorOf(vector(f32, 4)),
  specular: colorOf(vec3),
  emissive: colorOf(vec3),
  power: f32,
  texture: fileName(shortString),
});

function indexFields(index: Field<number>) {
  return {
    type: index === u32 ? ('u32' as const) : ('u16' as const),
    triangle: struct('Triangle', {
      corners: vector(index, 3),
      material: indexInto(u16, 'materials.list'),
    }),
    weight: struct('Weight', { vertex: indexInto(index, 'vertices.list'), weight: f32 }),
  };
}

export const SHORT = indexFields(u16);
export const LONG = indexFields(u32);
