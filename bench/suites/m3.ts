import { createRequire } from 'node:module';
import { writeM3 } from '../../fixtures/m3';
import { corpusCases } from '../../scripts/corpus';
import type { LazyModel } from '../../src/asset/model/model';
import { Pose } from '../../src/asset/pose/pose';
import { decoderFor, filesOf } from '../models';
import { compareInRounds, type Comparison } from '../suite';

type PeerModule = { default: new () => { load(bytes: Uint8Array): void } };

// The package's main module needs a browser; its parser does not.
const PEER_PARSER = 'mdx-m3-viewer/dist/cjs/parsers/m3/model.js';

/** All that comes before the first frame: the finished model, its first clip and the pose. */
async function firstPose(model: LazyModel): Promise<Pose> {
  const clip = model.clips.find(({ name }) => name === model.defaultClip) ?? model.clips.at(0);
  return new Pose(model, clip ? [{ clip, tracks: await clip.load(), time: 0 }] : []);
}

export async function* comparisons(): AsyncIterable<Comparison> {
  const Peer = (createRequire(import.meta.url)(PEER_PARSER) as PeerModule).default;
  const parse = (bytes: Uint8Array) => new Peer().load(bytes);
  const peerReads = (bytes: Uint8Array) => {
    try {
      parse(bytes);
      return true;
    } catch {
      return false;
    }
  };
  const real = filesOf(corpusCases('m3:m3').filter(({ expect }) => !expect.error));
  const files = [...real.map(([, bytes]) => bytes), writeM3({ triangleCount: 1000 })].filter(
    peerReads,
  );
  const contests = files.map((bytes) => {
    const decode = decoderFor(['model.m3', bytes]);
    return { peer: () => parse(bytes), ours: () => decode().then(firstPose) };
  });
  yield await compareInRounds('decode-vs-mdx-m3-viewer', 3, contests);
}
