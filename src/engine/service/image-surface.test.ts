import { expect, it } from 'vitest';
import { plainImage } from '../../asset/model/image';
import { imageSurface } from './image-surface';

it.each([
  ['g', [20, 20, 20, 255]],
  ['a', [40, 40, 40, 255]],
  ['rgb', [10, 20, 30, 255]],
])('shows the channels %s alone', async (channels, expected) => {
  const image = plainImage({ width: 1, height: 1, format: 'rgba8' }, Uint8Array.of(10, 20, 30, 40));
  const { shown } = await imageSurface(image, { layer: 0, mip: 0, channels });
  expect([...shown.data]).toEqual(expected);
});
