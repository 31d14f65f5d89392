import type { DecodeContext } from '../../../format';
import { readAnimationConfig } from '../scripts/animation-config';
import type { FrameRange } from '../scripts/frame-range';

const CONFIG_PATHS = ['./wolfanim.cfg', './animation.cfg'];

/** The rows of the config that the user applied or, if `looksBeside`, of the one by `owner`. */
export async function configuredRanges(
  context: DecodeContext,
  owner: { context: DecodeContext },
  looksBeside: boolean,
): Promise<FrameRange[]> {
  let file = (await context.takeApplied(({ id }) => id === 'animcfg')).at(-1);
  if (!file && looksBeside) {
    const request = { name: 'animation.cfg', role: 'clip list', paths: CONFIG_PATHS };
    file = await owner.context.find({ ...request, optional: true });
  }
  return (file && (await context.read(file, readAnimationConfig))) ?? [];
}
