// Format reference: https://github.com/lsalzman/iqm/blob/master/iqm.cpp
import {
  bakeTransformTracks,
  fixedRate,
  frameTimes,
  TRANSFORM_WIDTH,
} from '../../asset/model/clip';
import { createModel, createNode, type SceneNode } from '../../asset/model/model';
import { quatWithNegativeW, writeTransform } from '../../asset/model/transforms';
import { checkBlockSize } from '../../binary/limits';
import { NumberList } from '../../binary/struct/number-arrays';
import { shortestFloat32 } from '../../binary/struct/scalars';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { stemOf } from '../../files/paths';
import type { Decoder } from '../format';
import { ID_TECH_CONVENTIONS } from '../shared/idtech/conventions';
import { Md5Scanner } from './md5-text';

/** In the order of a joint's flag bits. */
const COMPONENTS = ['Tx', 'Ty', 'Tz', 'Qx', 'Qy', 'Qz'];

function readFrames(scanner: Md5Scanner, tree: TreeGroup, width: number) {
  const list = tree.list('frames', 'Frame[]');
  const numbers = new NumberList(Float32Array);
  let count = 0;
  for (; scanner.hasToken(); count++) {
    const [start, first] = [scanner.position, numbers.length];
    scanner.expect('frame');
    scanner.integer();
    scanner.expect('{');
    for (let i = 0; i < width; i++) numbers.push(scanner.number());
    scanner.expect('}');
    const node = scanner.node('', 'Frame', {}, start);
    node.fields = () => {
      const value = Array.from(numbers.view().subarray(first, first + width), shortestFloat32);
      return [
        {
          name: 'components',
          type: `number[${width}]`,
          value,
          offset: node.offset,
          length: node.length,
        },
      ];
    };
    list.add(node);
  }
  if (list.node.rows) list.node.rows.bulk = true;
  return { count, numbers: numbers.view() };
}

/** The joint's base pose, with its flagged components taken from `numbers` at `at` and after. */
function posedJoint(base: SceneNode, flags: number, numbers: Float32Array, at: number) {
  const [x, y, z, qx, qy, qz] = [...base.translation, ...base.rotation.slice(0, 3)].map(
    (value, bit) => (flags & (1 << bit) ? numbers[at++] : value),
  );
  return {
    translation: [x, y, z] as SceneNode['translation'],
    rotation: quatWithNegativeW(qx, qy, qz),
    scale: base.scale,
  };
}

export const decodeMd5Anim: Decoder = async (context) => {
  const { tree } = context;
  const { scanner, version } = await Md5Scanner.open(context);
  const statedFrames = scanner.setting(tree, 'numFrames');
  scanner.setting(tree, 'numJoints');
  const rate = scanner.setting(tree, 'frameRate');
  const width = scanner.setting(tree, 'numAnimatedComponents');
  const joints = scanner.block(tree, 'hierarchy', 'Joint', (row) => ({
    ...scanner.joint(row, 'hierarchy'),
    flags: scanner.wholeNumber(row, 'flags', (flags) => ({
      meaning: COMPONENTS.filter((_, bit) => flags & (1 << bit)).join(' | ') || 'none',
    })),
    first: scanner.wholeNumber(row, 'startIndex'),
    source: context.ref(row.path),
  }));
  scanner.block(tree, 'bounds', 'Bounds', (row) => [
    scanner.vector(row, 'min'),
    scanner.vector(row, 'max'),
  ]);
  const base = scanner.block(tree, 'baseframe', 'Pose', (row) => scanner.transform(row));
  const frames = readFrames(scanner, tree, width);
  if (frames.count !== statedFrames) {
    const message = `the file states ${statedFrames} frames, but has ${frames.count}`;
    context.report('warning', 'count-mismatch', message, { field: 'numFrames' });
  }

  const bases = joints.map(({ name, parent, source }, i) =>
    createNode(name, 'bone', { parent, source, ...base[i] }),
  );
  const pose = (frame: number, joint: number) =>
    posedJoint(
      bases[joint],
      joints[joint].flags,
      frames.numbers,
      frame * width + joints[joint].first,
    );
  const timing = fixedRate(frames.count, rate);
  const load = () => {
    checkBlockSize(frames.count * joints.length * TRANSFORM_WIDTH * 4, 'the clip');
    return bakeTransformTracks(
      [...joints.keys()],
      frameTimes(frames.count, timing.fps),
      (frame, out) =>
        joints.forEach((_, joint) =>
          writeTransform(out, joint * TRANSFORM_WIDTH, pose(frame, joint)),
        ),
    );
  };
  const hasFrames = frames.count > 0;
  // Some exporters leave the base frame at zero, so the first frame is the better rest pose.
  const nodes = hasFrames ? bases.map((node, joint) => ({ ...node, ...pose(0, joint) })) : bases;
  const clips = hasFrames
    ? [{ name: stemOf(context.file.path), ...timing, source: context.ref('frames'), load }]
    : [];
  return {
    version,
    model: createModel(ID_TECH_CONVENTIONS, { nodes, clips, frameCount: frames.count }),
  };
};
