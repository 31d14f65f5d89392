import { describe, expect, it } from 'vitest';
import { writeM3 } from '../../../fixtures/m3';
import { modelOf, open } from '../../../fixtures/open';
import { identityMatrix } from '../../asset/model/transforms';
import { Births } from '../../asset/pose/effects/births';
import { VERTEX } from '../../asset/pose/effects/draw-list';
import { ParameterHistory } from '../../asset/pose/effects/parameter-history';
import { EffectSimulation } from '../../asset/pose/effects/simulation';
import { Pose } from '../../asset/pose/pose';
import { birthsTrack } from './parameters';

async function emitterModel() {
  const model = modelOf(await open({ 'a.m3': writeM3({ particleRate: 4 }) }));
  const [clip] = model.clips;
  return { model, clip, tracks: await clip.load() };
}

describe('a particle system', () => {
  it('leaves its particles where its bone was, whatever was drawn before', async () => {
    const { model, clip, tracks } = await emitterModel();
    const simulation = new EffectSimulation(new Pose(model));
    const quadsAt = (time) => {
      const list = simulation.update(new Pose(model, [{ clip, tracks, time }]), identityMatrix());
      return Array.from({ length: list.vertexCount / 4 }, (_, quad) => {
        const heightOf = (corner) => list.vertices[(quad * 4 + corner) * VERTEX.width + 1];
        return [(heightOf(0) + heightOf(2)) / 2, heightOf(0) - heightOf(2)].map((n) =>
          Number(n.toFixed(1)),
        );
      });
    };
    // The tip rises as fast as the particles do, and they grow from 1 to 3.
    const expected = [
      [2.6, 2.7],
      [2.6, 2.2],
      [2.6, 1.7],
      [2.6, 1.2],
    ];
    expect(quadsAt(1.6)).toEqual(expected);
    quadsAt(0.3);
    expect(quadsAt(1.6)).toEqual(expected);
  });

  it.each([
    [false, [0.4, 0.4, 0.4]],
    [true, [2.4, 2.4, 2.4, 0.4, 0.4, 0.4]],
  ])('emits a burst at its key, and again in each round of a loop (%s)', async (loop, ages) => {
    const { model, clip } = await emitterModel();
    const { shape } = model.effects[0].group.elements[0];
    const rate = { target: 'parameter', times: Float32Array.of(0), values: new Float32Array(4) };
    const bursts = { times: Float32Array.of(0, 0.5), values: Float32Array.of(0, 3) };
    const tracks = [birthsTrack(shape.launch.births, rate, bursts, 2)];
    const pose = new Pose(model, [{ clip: { ...clip, loop }, tracks, time: 0.9 }]);
    const births = new Births().begin(shape, new ParameterHistory(pose));
    const found = [];
    for (let n = births.lastBefore(3) + 1; n <= births.lastBefore(0); n++)
      found.push(births.ageOf(n));
    expect(found).toEqual(ages.map((age) => expect.closeTo(age, 4)));
  });
});
