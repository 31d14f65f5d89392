import { expect, it } from 'vitest';
import { writeGlm } from '../../../fixtures/ghoul2';
import { open } from '../../../fixtures/open';

it("restores the blanked first byte of a GLM's shader name", async () => {
  const corners = [0, 1, 2].map((axis) => ({
    position: [0, 0, 0].with(axis, 1),
    weights: [[0, 1]],
  }));
  const surface = { name: 'hips', shader: '\0odels/hero/hips.tga', boneReferences: [0], corners };
  const drop = {
    'models/hero/a.glm': writeGlm('*default', 1, [surface]),
    'models/hero/hips.jpg': '',
  };
  expect((await open(drop)).asset.references).toMatchObject([{ path: 'models/hero/hips.jpg' }]);
});
