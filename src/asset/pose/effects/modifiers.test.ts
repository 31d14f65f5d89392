import { expect, it } from 'vitest';
import { applyModifiers } from './modifiers';

function stateAt(age, change) {
  const state = {
    position: [0, 0, 0],
    rotation: [0, 0, 0, 1],
    scale: 1,
    spin: 0,
    color: [1, 1, 1, 1],
  };
  applyModifiers(state, [{ ...change, start: 1, end: 4 }], age, 0);
  return state;
}

it('accelerates from the start of a modifier, and stops at its end', () => {
  const move = { kind: 'move', direction: [0, 1, 0], speed: 1, acceleration: 4 };
  expect([0, 3, 9].map((age) => stateAt(age, move).position[1])).toEqual([0, 10, 21]);
});

it('keeps growth and fading within their limits', () => {
  expect(stateAt(4, { kind: 'grow', rate: 1, min: 0, max: 2.5 }).scale).toBe(2.5);
  expect(stateAt(3, { kind: 'fade', rates: [0, 1, -1, -0.25] }).color).toEqual([1, 1, 0, 0.5]);
});
