import { expect, it } from 'vitest';
import { rounded } from '../../../fixtures/pose';
import { waveAt } from './pass';

it.each([
  ['sine', [0.59, 0.95, -0.59, -0.95]],
  ['triangle', [0.4, 0.8, -0.4, -0.8]],
  ['square', [1, 1, -1, -1]],
  ['sawtooth', [0.1, 0.3, 0.6, 0.8]],
  ['inverse-sawtooth', [0.9, 0.7, 0.4, 0.2]],
])('gives the %s wave its shape', (shape, expected) => {
  const wave = { shape, base: 3, amplitude: 2, phase: 0.1, frequency: 0.5 };
  expect(rounded([0, 0.4, 3, 3.4].map((time) => (waveAt(wave, time) - 3) / 2))).toEqual(expected);
});
