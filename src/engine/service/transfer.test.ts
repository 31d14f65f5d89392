import { expect, it } from 'vitest';
import { packForTransfer } from './transfer';

it('transfers copies of arrays, so that the file behind a view stays usable', () => {
  const file = Uint8Array.of(1, 2, 3, 4);
  const geometry = { indices: file.subarray(1, 3) };
  const { packed, buffers } = packForTransfer({ meshes: [geometry, geometry], load() {} });
  const received = structuredClone(packed, { transfer: buffers });
  expect(received).toEqual({ meshes: Array(2).fill({ indices: Uint8Array.of(2, 3) }) });
  expect(received.meshes[0]).toBe(received.meshes[1]);
  expect([buffers.length, [...file]]).toEqual([1, [1, 2, 3, 4]]);
});
