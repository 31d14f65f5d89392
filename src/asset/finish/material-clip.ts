import { fixedRate, type LazyClip } from '../model/clip';
import type { LazyModel } from '../model/model';
import { isAnimated } from '../model/pass';

const FPS = 30;
/** Waves and scrolls at any tenth of a hertz then repeat without a jump. */
const SECONDS = 10;

/** The model's clips. Materials move with the clock, so a model without any gets one to run it. */
export function clipsWithMaterialClock({ clips, materials }: LazyModel): LazyClip[] {
  const needsClock =
    clips.length === 0 && materials.some((material) => material.passes?.some(isAnimated));
  if (!needsClock) return clips;
  return [{ name: 'Materials', ...fixedRate(SECONDS * FPS, FPS), loop: true, load: () => [] }];
}
