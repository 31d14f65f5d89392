import { writeBlocks, writeO3d } from '../../fixtures/omsi';
import { modelOf, open, type Drop } from '../../fixtures/open';
import { medianTime, type Figure } from '../suite';

const MESHES = 1000;
const TEXTURES = 100;

/** Each mesh has 500 vertices and two materials, and every fourth one is animated. */
function generateBus(): Drop {
  const drop: Drop = { 'Bus/a.bus': writeBlocks(['[model]', 'model\\model.cfg']) };
  const blocks: (string | number)[][] = [];
  for (let mesh = 0; mesh < MESHES; mesh++) {
    const textures = [mesh, mesh + 1].map((slot) => `paint${slot % TEXTURES}.bmp`);
    drop[`Bus/Model/part${mesh}.o3d`] = writeO3d({ version: 7, vertexCount: 500, textures });
    drop[`Bus/Texture/${textures[0]}`] = '';
    blocks.push(['[mesh]', `part${mesh}.o3d`], ['[matl]', textures[0], 0], ['[matl_alpha]', 1]);
    if (mesh % 4 === 0) blocks.push(['[newanim]', 'anim_rot', `door_${mesh}`, 90]);
  }
  drop['Bus/Model/model.cfg'] = writeBlocks(...blocks);
  return drop;
}

export async function* figures(): AsyncIterable<Figure> {
  const bus = generateBus();
  const value = await medianTime(async () => modelOf(await open(bus)));
  yield { name: 'open a bus of 1,000 meshes', value, unit: 'ms', atMost: 1000 };
}
