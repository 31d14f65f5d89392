import { expect, it } from 'vitest';
import { compositeTile } from './composite';

/** Half-covering red at the bottom, under added green light. */
const tile = {
  left: 0,
  top: 0,
  width: 1,
  height: 2,
  pixels: Uint8Array.of(100, 0, 0, 102, 0, 51, 0, 0),
};

function composite(background) {
  const picture = { width: 1, height: 2, data: new Uint8ClampedArray(8) };
  compositeTile(picture, tile, background);
  return [...picture.data];
}

it('lays a tile over the background, top row first', () => {
  expect(composite([0, 100, 100])).toEqual([0, 151, 100, 255, 100, 60, 60, 255]);
});

it('keeps added light in a picture without a background', () => {
  expect(composite(undefined)).toEqual([0, 255, 0, 51, 250, 0, 0, 102]);
});
