import { TupleIndex } from '../../../asset/finish/welding';
import type { Influences } from '../../../asset/model/model';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { writeField, writeFields } from '../../../binary/struct/encode';
import { cString } from '../../../binary/struct/strings';
import { byteWeights } from '../../../export/bake/skeleton';

export const WEIGHTS_PER_VERTEX = 4;
const NO_SKIN = -1;
/** The SDK marks a quaternion's row so. */
const QUATERNION = -2;

/** What a row of the vertex pool is. Only lengths are divided by the model's scale. */
export const RowKind = { direction: 0, length: 1 } as const;

const WHITE = -1;
const POOL_WIDTH = 7;

/** The tables that the chunks of a Model 3D file refer to. Equal rows are stored once. */
export class M3dTables {
  /** x, y, z and w as the bits of floats, then the colour, the skin and the kind. */
  readonly pool = new TupleIndex(POOL_WIDTH);
  readonly uvs = new TupleIndex(2);
  /** The weights as bytes, then the bones. */
  readonly skins = new TupleIndex(WEIGHTS_PER_VERTEX * 2);
  readonly strings = new ByteSink();
  /** The largest coordinate of any length. */
  reach = 0;
  private readonly offsets = new Map<string, number>([['', 0]]);
  private readonly row = new Int32Array(WEIGHTS_PER_VERTEX * 2);
  private readonly floats = new Float32Array(this.row.buffer);

  constructor(name: string) {
    // The name, licence, author and description come first.
    writeFields(this.strings, cString(), [name, '', '', '']);
  }

  string(text: string): number {
    const offset = this.offsets.get(text) ?? writeField(this.strings, cString(), text);
    this.offsets.set(text, offset);
    return offset;
  }

  position(point: ArrayLike<number>, color = WHITE, skin = NO_SKIN): number {
    this.reach = Math.max(this.reach, Math.abs(point[0]), Math.abs(point[1]), Math.abs(point[2]));
    return this.vertex(point, color, skin, RowKind.length);
  }

  normal(direction: ArrayLike<number>): number {
    return this.vertex(direction, WHITE, NO_SKIN, RowKind.direction);
  }

  rotation(quaternion: ArrayLike<number>): number {
    return this.vertex(quaternion, WHITE, QUATERNION, RowKind.direction);
  }

  uv(pair: ArrayLike<number>): number {
    this.floats.set(pair);
    return this.uvs.add(this.row);
  }

  /** The skin of each vertex of a surface. */
  skinsOf(influences: Influences): number[] {
    const weights = byteWeights(influences);
    return Array.from({ length: weights.length / WEIGHTS_PER_VERTEX }, (_, vertex) => {
      const [start, end] = [vertex * WEIGHTS_PER_VERTEX, (vertex + 1) * WEIGHTS_PER_VERTEX];
      this.row.set(weights.subarray(start, end));
      this.row.set(influences.joints.subarray(start, end), WEIGHTS_PER_VERTEX);
      return this.skins.add(this.row);
    });
  }

  private vertex(values: ArrayLike<number>, color: number, skin: number, kind: number): number {
    this.floats[3] = 1;
    this.floats.set(values);
    this.row.set([color, skin, kind], 4);
    return this.pool.add(this.row);
  }
}

/** One column of a table that holds the bits of floats. */
export function floatColumn(table: TupleIndex, place: number): Float32Array {
  return new Float32Array(table.column(place).buffer);
}

/** Red in the lowest byte, as the file has it. */
export function packColor(channels: ArrayLike<number>): number {
  return new Int32Array(Uint8ClampedArray.from(channels, (value) => value * 255).buffer)[0];
}
