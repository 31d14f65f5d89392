import { lookUp } from '../../../../files/lookup';
import { stemOf } from '../../../../files/paths';
import type { DecodeContext } from '../../../format';
import { listFound } from '../../companions/drop-files';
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

/** The rows of a config beside a model that is no player's part. They must end at its last frame. */
export async function fittingRanges(
  context: DecodeContext,
  frameCount: number,
): Promise<FrameRange[]> {
  if (frameCount < 2) return [];
  const paths = [`./${stemOf(context.file.path)}.animation.cfg`, './animation.cfg'];
  const { file } = await lookUp(context.files, context.file, { paths, optional: true });
  const ranges = (file && (await context.read(file, readAnimationConfig))) ?? [];
  const end = ranges.reduce((max, { first, count }) => Math.max(max, first + count), 0);
  if (!file || end !== frameCount) return [];
  listFound(context, file, 'clip list');
  return ranges;
}
