import { element, PARTICLES, writeGfx } from '../../fixtures/angelica-text';
import { STILL, writeGla } from '../../fixtures/ghoul2';
import { writeIqm } from '../../fixtures/iqm';
import { writeM3 } from '../../fixtures/m3';
import { writeO3d } from '../../fixtures/omsi';
import { growth } from '../growth';
import { stripMd3, stripPositions, stripTriangles, times } from '../models';
import type { Figure } from '../suite';

function iqm(scale: number) {
  const count = 5000 * scale;
  return writeIqm({
    arrays: [{ type: 'position', format: 'f32', size: 3, values: stripPositions(count) }],
    triangles: stripTriangles(count),
    meshes: [{ name: 'strip', material: '', vertices: [0, count], triangles: [0, count - 2] }],
  });
}

function gla(scale: number) {
  const bones = times(53, (i) => ({ name: `bone${i}`, parent: i - 1, origin: [0, 0, i] }));
  return writeGla({ bones, pool: [STILL], frames: new Uint32Array(bones.length * 2100 * scale) });
}

/** The families whose own suites do not measure this. */
export async function* figures(): AsyncIterable<Figure> {
  yield* growth('IQM vertices', (scale) => ({ 'a.iqm': iqm(scale) }));
  yield* growth('MD3 frames', (scale) => ({ 'a.md3': stripMd3(100 * scale) }));
  yield* growth('GLA frames', (scale) => ({ 'a.gla': gla(scale) }));
  yield* growth('M3 attachment points', (scale) => ({
    'a.m3': writeM3({ attachmentNames: times(200 * scale, (i) => `Ref_${i}`) }),
  }));
  yield* growth('O3D vertices', (scale) => ({ 'a.o3d': writeO3d({ vertexCount: 6000 * scale }) }));
  yield* growth('GFX elements', (scale) => ({
    'a.gfx': writeGfx(...times(10 * scale, () => element(120, PARTICLES))),
  }));
}
