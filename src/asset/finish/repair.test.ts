import { expect, it } from 'vitest';
import { repairInfluences } from './repair';

it('scales weights to sum to 1, without those of joints that do not exist', () => {
  const stored = {
    perVertex: 3,
    joints: Uint16Array.of(0, 1, 7),
    weights: Float32Array.of(1, 3, 4),
  };
  const { influences, faults } = repairInfluences(stored, 2);
  expect([...influences.weights]).toEqual([0.25, 0.75, 0]);
  expect(faults).toMatchObject({ badJoints: 1, badSums: 1 });
});
