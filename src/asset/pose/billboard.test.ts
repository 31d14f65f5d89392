import { mat4 } from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { VIEWER_CONVENTIONS } from '../model/conventions';
import { createModel, createNode, type Billboard } from '../model/model';
import { Pose } from './pose';

/** It looks down at the origin from +X, at 45 degrees. */
const CAMERA = mat4.targetTo(mat4.create(), [5, 5, 0], [0, 0, 0], [0, 1, 0]);

/** A card at twice its size, with a child one unit in front of it and one above it. */
function poseOf(hinge?: Billboard['hinge']) {
  const billboard: Billboard = { front: [0, 0, 1], up: [0, 1, 0], hinge };
  const nodes = [
    createNode('card', 'bone', { parent: 3, translation: [0, 0, 7], scale: [2, 2, 2], billboard }),
    createNode('front', 'bone', { parent: 0, translation: [0, 0, 1] }),
    createNode('top', 'bone', { parent: 0, translation: [0, 1, 0] }),
    createNode('', 'node'),
  ];
  return new Pose(createModel(VIEWER_CONVENTIONS, { nodes }));
}

const placeOf = (pose, node) => [...pose.worldMatrices[node].subarray(12, 15)];
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

describe('billboards', () => {
  it('face the camera upright, keep their place and size, and carry their children', () => {
    const pose = poseOf();
    pose.faceCamera(CAMERA);
    expect(placeOf(pose, 1)).toEqual(near(Math.SQRT2, Math.SQRT2, 7));
    expect(placeOf(pose, 2)).toEqual(near(-Math.SQRT2, Math.SQRT2, 7));
  });

  it('turn only about their hinge', () => {
    const pose = poseOf({ axis: [0, 1, 0], space: 'model' });
    pose.faceCamera(CAMERA);
    expect(placeOf(pose, 1)).toEqual(near(2, 0, 7));
  });

  it('leave the pose that is measured alone', () => {
    const pose = poseOf();
    pose.faceCamera(CAMERA);
    expect(placeOf(pose.update(), 1)).toEqual([0, 0, 9]);
  });
});
