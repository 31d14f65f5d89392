import { describe, expect, it } from 'vitest';
import { rounded } from '../../../fixtures/pose';
import { VIEWER_CONVENTIONS } from '../model/conventions';
import { createMaterial } from '../model/material';
import { createModel, createNode } from '../model/model';
import { finishModel } from './finish';

function finish(geometry = {}, parts = {}) {
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0);
  const whole = { positions, indices: Uint16Array.of(0, 1, 2), uvs: [], ...geometry };
  const meshes = [{ name: '', node: -1, material: 0, geometry: whole }];
  const codes = [];
  const model = finishModel(createModel(VIEWER_CONVENTIONS, { meshes, ...parts }), (code) =>
    codes.push(code),
  );
  return { model, geometry: model.meshes[0].geometry, codes };
}

describe('finishing a model', () => {
  it('drops triangles whose corners do not exist', () => {
    const { geometry, codes } = finish({ indices: Uint16Array.of(0, 1, 9, 0, 1, 2) });
    expect([[...geometry.indices], codes]).toEqual([[0, 1, 2], ['bad-index']]);
  });

  it('breaks a cycle of parents', () => {
    const nodes = [createNode('a', 'bone', { parent: 1 }), createNode('b', 'bone', { parent: 0 })];
    expect(finish({}, { nodes }).model.nodes.map(({ parent }) => parent)).toEqual([2, 2, -1]);
  });

  it('lets no colour overflow on its way to the GPU', () => {
    const materials = [createMaterial('', { baseColor: [NaN, -Infinity, 0.5, 7] })];
    const { model, geometry } = finish({ colors: new Float32Array(12).fill(1e18) }, { materials });
    expect(model.materials[0].baseColor).toEqual([0, 0, 0.5, 1]);
    expect(geometry.colors!.every(Number.isFinite)).toBe(true);
  });
});

it('makes sRGB vertex colours linear, and leaves alpha alone', () => {
  const { geometry } = finish({
    colors: Float32Array.from([0, 1, 2].flatMap(() => [128 / 255, 0.25, 1, 0.5])),
  });
  expect(rounded(geometry.colors!.subarray(0, 4))).toEqual([0.22, 0.05, 1, 0.5]);
});

it('shares computed normals across a seam, where one side has -0', () => {
  const positions = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, -0, 0, 0, 0, 1, 0, 0, 0, 1);
  const { geometry } = finish({ positions, indices: Uint16Array.of(0, 1, 2, 3, 4, 5) });
  expect(rounded(geometry.normals!.subarray(0, 3))).toEqual([0.71, 0, 0.71]);
});
