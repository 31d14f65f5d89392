// Format reference: https://github.com/Smertig/autoangel-rs
import { fixedRate, frameTimes } from '../../../asset/model/clip';
import { createModel } from '../../../asset/model/model';
import { stemOf } from '../../../files/paths';
import type { Decoder } from '../../format';
import { TextureSet } from '../../shared/companions/textures';
import { ANGELICA_CONVENTIONS } from '../conventions';
import { EFFECT_CAVEAT, EffectLibrary } from './effect-library';
import { StandIns } from './stand-ins';

const FPS = 30;
const MAX_FRAMES = 60 * FPS;
/** Most effects start from nothing, so the rest pose shows this far into one. */
const REST_FRACTION = 0.4;

export const decodeGfx: Decoder = async (context) => {
  const textures = new TextureSet(context);
  const gfx = await new EffectLibrary(textures).read(context);
  const { group } = gfx;
  const name = stemOf(context.file.path);
  const frames = Math.min(Math.ceil((group.duration / group.speed) * FPS), MAX_FRAMES) + 1;
  const timing = fixedRate(frames, FPS);
  const restTime = timing.duration * REST_FRACTION;
  const model = createModel(ANGELICA_CONVENTIONS, {
    textures: textures.list,
    effects: [{ name, node: -1, group, firstTexture: 0, speed: 1, restTime, isSubject: true }],
    caveat: EFFECT_CAVEAT,
  });
  const standIns = new StandIns(model);
  await standIns.add(gfx);

  const span = Float32Array.of(0, timing.duration);
  model.clips.push({
    name,
    ...timing,
    events: gfx.elements
      .filter(({ section }) => section.entry('Path'))
      .map(({ section, motion }) => ({
        time: Math.min(motion.delay / group.speed, timing.duration),
        label: `sound: ${section.text('Path')}`,
      })),
    load: async () => [
      { target: 'effect', index: 0, times: span, values: span },
      ...(await standIns.tracks(frameTimes(frames, FPS))),
    ],
  });
  return { version: gfx.version, model };
};
