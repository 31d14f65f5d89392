import { OneFactor, OneMinusSrcAlphaFactor, ZeroFactor } from 'three';
import { expect, it } from 'vitest';
import { createPass } from '../../asset/model/pass';
import { passSettings } from './pass-shader';

it.each([
  [['dst-color', 'zero'], ZeroFactor, OneFactor],
  [['one', 'src-alpha'], ZeroFactor, OneFactor],
  [['src-alpha', 'one-minus-src-alpha'], OneFactor, OneMinusSrcAlphaFactor],
])('a pass that blends by %j covers the page only as far as it hides', (blend, source, rest) => {
  expect(passSettings(createPass({ blend }))).toMatchObject({
    blendSrcAlpha: source,
    blendDstAlpha: rest,
  });
});
