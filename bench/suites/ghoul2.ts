import { writeGla } from '../../fixtures/ghoul2';
import { open } from '../../fixtures/open';
import { medianTime, memoryHeldBy, type Figure } from '../suite';

const BONES = 53;
const FRAMES = 21_000;
const POOL = 400_000;

/** About the size of Jedi Academy's humanoid skeleton. */
function humanoid(): Uint8Array {
  return writeGla({
    bones: Array.from({ length: BONES }, (_, i) => ({
      name: `b${i}`,
      parent: i - 1,
      origin: [0, 0, i],
    })),
    pool: Array.from({ length: POOL }, (_, i) => [Math.cos(i), Math.sin(i), 0, 0, 0, 0, 0]),
    frames: Uint32Array.from({ length: BONES * FRAMES }, (_, i) => i % POOL),
  });
}

export async function* figures(): AsyncIterable<Figure> {
  const gla = humanoid();
  const config = Array.from({ length: 1400 }, (_, i) => `BOTH_${i} ${i * 15} 15 -1 20`).join('\n');
  // The copy stands for reading the file, so that its bytes count.
  const openGla = () => open({ 'a.gla': gla.slice(), 'animation.cfg': config });
  const name = 'a GLA of 53 bones, 21,000 frames and 1,400 clips';
  yield { name: `open ${name}`, value: await medianTime(openGla), unit: 'ms', atMost: 100 };

  const value = (await memoryHeldBy(openGla)) / gla.length;
  yield { name: `memory for ${name}, the file included`, value, unit: '× file', atMost: 2 };
}
