import {
  blockDataSize,
  checkImageSize,
  plainImage,
  type Image,
  type Pixels,
} from '../../../asset/model/image';
import { toNumberArray } from '../../../binary/struct/number-arrays';
import { decodePixels } from '../../../pixels/decode-pixels';
import type { Property } from '../property';

/** A cell has one bit for each layer. */
const MAX_LAYERS = 32;

function countBits(bits: number): number {
  let count = 0;
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++;
  return count;
}

/** A `Multilayer_Mask`: sparse layers whose tiles share one atlas. Its top row comes first. */
export class LayerMask {
  readonly width: number;
  readonly height: number;
  readonly layerCount: number;
  private readonly tileSize: number;
  /** How many cells of the full-size grid lie along one of the low-size grid. */
  private readonly lowScale: number;

  private constructor(
    header: Property,
    private readonly atlas: Pixels,
    private readonly table: Uint32Array,
  ) {
    this.width = header.get('maskWidth').count();
    this.height = header.get('maskHeight').count();
    checkImageSize(this.width, this.height, header.path);
    this.layerCount = Math.max(1, Math.min(MAX_LAYERS, header.get('numLayers').count()));
    this.tileSize = header.get('maskTileSize').count();
    this.lowScale = Math.floor(this.width / header.get('maskWidthLow').count()) || Infinity;
    if (!(this.columns * this.rows * 2 <= table.length)) {
      throw header.fault(`the tile table is too short for tiles of ${this.tileSize} texels`);
    }
  }

  static async read(root: Property): Promise<LayerMask> {
    const blob = root.get('renderResourceBlob').get('renderResourceBlobPC');
    const header = blob.get('header');
    const [width, height] = [header.get('atlasWidth').count(), header.get('atlasHeight').count()];
    checkImageSize(width, height, header.path);
    const { bytes } = blob.get('atlasData').requireBuffer();
    if (bytes.length < blockDataSize('bc4', width, height)) {
      throw blob.get('atlasData').fault(`too few bytes for an atlas of ${width} × ${height}`);
    }
    const atlas = plainImage({ width, height, format: 'bc4', description: '' }, bytes);
    const tiles = blob.get('tilesData').requireBuffer().bytes;
    const table = toNumberArray('u32', tiles.subarray(0, tiles.length & ~3));
    return new LayerMask(header, await decodePixels(atlas), table);
  }

  private get columns(): number {
    return Math.ceil(this.width / this.tileSize);
  }

  private get rows(): number {
    return Math.ceil(this.height / this.tileSize);
  }

  /** One byte for every `step`th texel of every `step`th row. */
  layer(layer: number, step = 1): Pixels {
    const [width, height] = [Math.ceil(this.width / step), Math.ceil(this.height / step)];
    const pixels = { width, height, data: new Uint8Array(width * height) };
    const { columns, rows, lowScale } = this;
    const lowColumns = Math.ceil(Math.floor(this.width / lowScale) / this.tileSize);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const lowCell = Math.floor(row / lowScale) * lowColumns + Math.floor(column / lowScale);
        const tile =
          this.tileOf(row * columns + column, layer) ??
          (lowColumns > 0 ? this.tileOf(columns * rows + lowCell, layer) : undefined);
        if (tile !== undefined) this.drawTile(pixels, step, column, row, tile);
      }
    }
    return pixels;
  }

  toImage(): Image {
    const surface = (layer: number) => {
      const { data } = this.layer(layer);
      const rgba = new Uint32Array(data.length);
      for (let i = 0; i < data.length; i++) rgba[i] = 0xff000000 | (data[i] * 0x010101);
      return new Uint8Array(rgba.buffer);
    };
    const { width, height } = this;
    const layers = Array.from({ length: this.layerCount }, (_, layer) => `Layer ${layer}`);
    return {
      width,
      height,
      format: 'rgba8',
      description: 'BC4 tiles',
      mipCount: 1,
      layers,
      surface,
    };
  }

  private tileOf(cell: number, layer: number): number | undefined {
    const bits = this.table[cell * 2 + 1];
    if (!((bits >>> layer) & 1)) return undefined;
    return this.table.at(this.table[cell * 2] + countBits(bits & (2 ** layer - 1)));
  }

  /** A tile may be stored at a lower resolution. Its border lets it be filtered up. */
  private drawTile(out: Pixels, step: number, column: number, row: number, tile: number): void {
    const { tileSize } = this;
    const { data, width } = this.atlas;
    const left = (tile & 0x3ff) * (tileSize + 2) + 1;
    const top = ((tile >>> 10) & 0x3ff) * (tileSize + 2) + 1;
    const scaleX = step / 2 ** ((tile >>> 20) & 0xf);
    const scaleY = step / 2 ** ((tile >>> 24) & 0xf);
    const edge = (cell: number) => Math.ceil((cell * tileSize) / step);
    const [firstX, endX] = [edge(column), Math.min(out.width, edge(column + 1))];
    for (let y = edge(row); y < Math.min(out.height, edge(row + 1)); y++) {
      const v = (y * scaleY) % tileSize;
      for (let x = firstX; x < endX; x++) {
        const u = (x * scaleX) % tileSize;
        const at = ((top + (v | 0)) * width + left + (u | 0)) * 4;
        const below = at + width * 4;
        const across = u - (u | 0);
        const upper = data[at] + (data[at + 4] - data[at]) * across;
        const lower = data[below] + (data[below + 4] - data[below]) * across;
        out.data[y * out.width + x] = upper + (lower - upper) * (v - (v | 0));
      }
    }
  }
}
