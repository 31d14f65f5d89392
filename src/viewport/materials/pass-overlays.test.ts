import { expect, test } from 'vitest';
import { createPass } from '../../asset/model/pass';
import { drawsOf } from './pass-overlays';

const solid = createPass({ lit: false });
const glow = createPass({ lit: false, blend: ['one', 'one'] });
const sizes = (...passes) => drawsOf(passes).map((draw) => draw.length);

test('plain passes over a solid one share its draw call, up to the texture units', () => {
  expect(sizes(solid, glow, glow)).toEqual([3]);
  expect(sizes(solid, ...Array(5).fill(glow))).toEqual([5, 1]);
});

test('a pass over what is not known, or with a shader of its own, is drawn apart', () => {
  const cutOut = { ...solid, alphaTest: { keeps: 'above', cutoff: 0.5 } };
  const mirrored = { ...glow, coordinates: { kind: 'environment' } };
  expect(sizes(glow, glow)).toEqual([1, 1]);
  expect(sizes(cutOut, glow)).toEqual([1, 1]);
  expect(sizes({ ...solid, lit: true }, glow)).toEqual([1, 1]);
  expect(sizes(solid, mirrored, glow)).toEqual([1, 1, 1]);
});
