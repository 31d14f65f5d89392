import * as THREE from 'three';
import { expect, it } from 'vitest';
import { modelOf, open } from '../../../fixtures/open';
import { Pose } from '../../asset/pose/pose';
import { helperOverlayId } from '../../state/view/overlays';
import { pick } from './picking';

const CLOUD = `ply
format ascii 1.0
element vertex 3
property float x
property float y
property float z
end_header
0 0 -1
0 0 1
1 1 0
`;

it("picks the nearest of a cloud's points under the pointer", async () => {
  const model = modelOf(await open({ 'a.ply': CLOUD }));
  const overlays = new Set([helperOverlayId(model.helpers[0].group)]);
  const camera = new THREE.OrthographicCamera(-2, 2, 2, -2).translateZ(5);
  camera.updateMatrixWorld();
  const screen = { camera, width: 400, height: 400 };
  const pickAt = (x, y) =>
    pick({ model, overlays, drawnMeshes: [] }, new Pose(model).update([]), screen, x, y);
  expect(pickAt(202, 199)).toMatchObject({ part: { kind: 'helper' }, vertex: 1, point: [0, 0, 1] });
  expect(pickAt(300, 100)?.vertex).toBe(2);
  expect(pickAt(50, 50)).toBeUndefined();
});
