import type { Influences } from '../../asset/model/model';

const SET_SIZE = 4;

/** Writes one vertex's weights, heaviest first and with each joint once. Returns how many. */
function gatherWeights(from: Influences, vertex: number, joints: number[], weights: number[]) {
  let count = 0;
  for (let slot = vertex * from.perVertex; slot < (vertex + 1) * from.perVertex; slot++) {
    let weight = from.weights[slot];
    if (weight === 0) continue;
    let place = 0;
    while (place < count && joints[place] !== from.joints[slot]) place++;
    if (place < count) weight += weights[place];
    else count++;
    for (; place > 0 && weights[place - 1] < weight; place--) {
      weights[place] = weights[place - 1];
      joints[place] = joints[place - 1];
    }
    weights[place] = weight;
    joints[place] = from.joints[slot];
  }
  return count;
}

/** The weights in sets of four. A reader that takes only the first set gets the heaviest. */
export function weightSets(influences: Influences) {
  const vertices = influences.weights.length / influences.perVertex;
  const sets: { joints: Uint16Array; weights: Float32Array }[] = [];
  const joints: number[] = [];
  const weights: number[] = [];
  for (let vertex = 0; vertex < vertices; vertex++) {
    const count = gatherWeights(influences, vertex, joints, weights);
    let sum = 0;
    for (let i = 0; i < count; i++) sum += weights[i];
    for (let i = 0; i < count; i++) {
      const set = (sets[Math.floor(i / SET_SIZE)] ??= {
        joints: new Uint16Array(vertices * SET_SIZE),
        weights: new Float32Array(vertices * SET_SIZE),
      });
      set.joints[vertex * SET_SIZE + (i % SET_SIZE)] = joints[i];
      set.weights[vertex * SET_SIZE + (i % SET_SIZE)] = weights[i] / sum;
    }
  }
  return sets;
}
