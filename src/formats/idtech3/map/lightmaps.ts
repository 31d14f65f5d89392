import { convertedImage, type Pixels } from '../../../asset/model/image';
import type { LazyTexture } from '../../../asset/model/material';
import { stemOf, withoutExtension } from '../../../files/paths';
import { decodePixels } from '../../../pixels/decode-pixels';
import { imagePaths } from '../../shared/companions/textures';
import { LIGHTMAP_SIDE } from './map-layout';
import type { MapFile } from './read-map';

/** The factor for one colour of stored light. A colour that would overflow keeps its hue. */
export function lightFactor(gain: number, red: number, green: number, blue: number): number {
  return Math.min(gain, 255 / Math.max(red, green, blue));
}

function brightened({ width, height, data: stored }: Pixels, channels: number, gain: number) {
  const description = gain === 1 ? 'lightmap' : `lightmap, ${gain} times as bright as stored`;
  return convertedImage({ width, height, format: 'rgba8', description }, () => {
    const data = new Uint8Array(width * height * 4).fill(255);
    for (let from = 0, to = 0; to < data.length; from += channels, to += 4) {
      const factor = lightFactor(gain, stored[from], stored[from + 1], stored[from + 2]);
      for (let c = 0; c < 3; c++) data[to + c] = stored[from + c] * factor + 0.5;
    }
    return data;
  });
}

/** A map's lightmaps, inside it or beside it, as textures that are as bright as the game shows them. */
export class Lightmaps {
  /** The factor by which the game brightens all stored light. */
  readonly gain: number;
  private readonly indices = new Map<number, number | undefined>();

  constructor(
    private readonly map: MapFile,
    private readonly textures: LazyTexture[],
  ) {
    const option = { id: 'light-gain', label: 'Light factor', choices: ['1', '2', '4'] };
    const gain = Number(map.context.option({ ...option, value: map.isRaven ? '1' : '4' }));
    this.gain = gain;
    const { lightmaps } = map;
    for (let number = 0; lightmaps && number < lightmaps.count; number++) {
      const name = `lightmap ${number}`;
      const pixels = { width: LIGHTMAP_SIDE, height: LIGHTMAP_SIDE, data: lightmaps.at(number) };
      const load = () => Promise.resolve(brightened(pixels, 3, gain));
      this.indices.set(number, textures.push({ name, path: name, embedded: true, load }) - 1);
    }
  }

  /** The texture of a surface's lightmap, if it has one. The number lies at `field`. */
  async find(number: number, field: string): Promise<number | undefined> {
    if (number >= 0 && !this.indices.has(number) && !this.map.lightmaps?.count) {
      this.indices.set(number, await this.findFile(number, field));
    }
    return this.indices.get(number);
  }

  private async findFile(number: number, field: string): Promise<number | undefined> {
    const { context } = this.map;
    const { gamePath } = context.file;
    const ending = `lm_${String(number).padStart(4, '0')}.tga`;
    const name = `${withoutExtension(gamePath).replace(/^.*\/(?=maps\/)/i, '')}/${ending}`;
    const paths = [...imagePaths(`./${stemOf(gamePath)}/${ending}`), ...imagePaths(name)];
    const file = await context.find({ name, role: 'lightmap', paths, field });
    if (!file) return undefined;
    const load = async () =>
      brightened(await decodePixels(await context.loadImage(file)), 4, this.gain);
    return this.textures.push({ name, path: file.path, load }) - 1;
  }
}
