import { indexInto } from '../../binary/struct/annotations';
import type { ByteCursor } from '../../binary/struct/byte-cursor';
import { vector } from '../../binary/struct/composites';
import { writeField } from '../../binary/struct/encode';
import { annotate, type Field } from '../../binary/struct/field';
import { f32, f64, i16, i32, i8, u16, u32, u8 } from '../../binary/struct/scalars';
import { decodeUpToNul } from '../../binary/struct/strings';
import type { Color } from './model3d-content';

/** The header's 2-bit width codes, from bit 0 up. */
export const CODES = [
  'coordinate',
  'vertex',
  'string',
  'color',
  'uv',
  'bone',
  'weights',
  'skin',
  'changes',
  'shape',
  'face',
  'voxelSize',
  'voxel',
] as const;
export type Code = (typeof CODES)[number];

export const ABSENT_CODE = 3;
const MAX_STRING_LENGTH = 4096;
const WHITE = [1, 1, 1, 1];

export const COORDINATE_TYPES = [
  { position: 'i8', uv: 'u8', positionScale: 127, uvScale: 255, field: i8 },
  { position: 'i16', uv: 'u16', positionScale: 32767, uvScale: 65535, field: i16 },
  { position: 'f32', uv: 'f32', positionScale: 1, uvScale: 1, field: f32 },
  { position: 'f64', uv: 'f64', positionScale: 1, uvScale: 1, field: f64 },
] as const;

function codeOf(flags: number, name: Code): number {
  return (flags >>> (CODES.indexOf(name) * 2)) & 3;
}

function describeCode(name: Code, code: number): string {
  if (name === 'coordinate') return COORDINATE_TYPES[code].position;
  if (name === 'weights') return String(2 ** code);
  return code === ABSENT_CODE ? 'absent' : `${8 << code}-bit`;
}

export const WidthFlags = annotate(u32, (flags) => ({
  meaning: CODES.map((name) => `${name} ${describeCode(name, codeOf(flags, name))}`).join(', '),
}));

function absent(value: number): Field<number> {
  return { type: 'absent', size: 0, read: () => value, write() {} };
}

/** Unsigned, except that the top two values are −1 and −2. */
function index(code: number): Field<number> {
  if (code === ABSENT_CODE) return absent(-1);
  const stored = [u8, u16, u32][code];
  const range = 256 ** stored.size;
  return {
    ...stored,
    read(cursor) {
      const value = stored.read(cursor);
      return value >= range - 2 ? value - range : value;
    },
    write: (sink, value) =>
      writeField(sink, stored, value === -1 || value === -2 ? value + range : value),
  };
}

export const RgbaBytes = annotate(vector(u8, 4), (bytes) => ({
  color: bytes.map((byte) => byte / 255),
}));

/** The fields of one file, whose widths its header sets. */
export class M3dLayout {
  /** Set by the chunks that others refer to. */
  palette: Color[] = [];
  poolPath = '';
  private readonly decoded = new Map<number, string>();

  constructor(
    private readonly flags: number,
    private readonly strings: Uint8Array,
  ) {}

  get coordinates() {
    return COORDINATE_TYPES[codeOf(this.flags, 'coordinate')];
  }

  get weightsPerVertex(): number {
    return 2 ** codeOf(this.flags, 'weights');
  }

  get vertex(): Field<number> {
    return indexInto(this.index('vertex'), this.poolPath);
  }

  get voxelSize(): Field<number> {
    return [i8, i16, i32, absent(0)][codeOf(this.flags, 'voxelSize')];
  }

  /** An offset into the string table, read as its text. Offset 0 is no name. */
  get string(): Field<string> {
    const offset = this.count('string');
    return {
      ...offset,
      write: undefined,
      read: (cursor) => this.stringAt(offset.read(cursor)),
      present: (value) => ({ value }),
    };
  }

  /** An index into the palette or, at 32 bits, the colour itself. */
  get color(): Field<Color> {
    const stored = this.count('color');
    const read: Field<Color>['read'] =
      stored.size === 4
        ? (cursor) => RgbaBytes.read(cursor).map((byte) => byte / 255)
        : (cursor) => this.palette[stored.read(cursor)] ?? WHITE;
    const present = (color: Color) => ({ color, value: color.map((c) => Math.round(c * 255)) });
    const storage = ({ offset }: ByteCursor) => ({
      field: stored.size === 4 ? RgbaBytes : stored,
      offset,
    });
    return { ...stored, read, write: undefined, storage, present };
  }

  index(name: Code): Field<number> {
    return index(codeOf(this.flags, name));
  }

  count(name: Code): Field<number> {
    return [u8, u16, u32, absent(0)][codeOf(this.flags, name)];
  }

  private stringAt(offset: number): string {
    if (offset === 0) return '';
    const text =
      this.decoded.get(offset) ??
      decodeUpToNul(this.strings.subarray(offset, offset + MAX_STRING_LENGTH));
    this.decoded.set(offset, text);
    return text;
  }
}

/** The keywords of material properties by id. Adding 128 gives the id of a property's map. */
export const PROPERTIES: Record<number, string | undefined> = {
  0: 'Kd',
  1: 'Ka',
  2: 'Ks',
  3: 'Ns',
  4: 'Ke',
  5: 'Tf',
  6: 'Km',
  7: 'd',
  8: 'il',
  64: 'Pr',
  65: 'Pm',
  66: 'Ps',
  67: 'Ni',
  68: 'Nt',
};
