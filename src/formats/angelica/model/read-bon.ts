import { flagsOf, hexOf, indexInto } from '../../../binary/struct/annotations';
import { rawBytes, struct } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u32, u8 } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';
import { count, engineReader, magic, matrix, readRest, text } from './fields';
import { readJointTracks, type Timeline } from './read-tracks';

export const BONE_FLIPPED = 2;
/** From this version, animation lies in stck files. */
const SEPARATE_TRACKS_VERSION = 6;

const bone = indexInto(i32, 'bones');
const joint = indexInto(i32, 'joints');

const Header = struct('Header', {
  magic: magic('EKSA'),
  version: u32,
  boneCount: count,
  jointCount: count,
  hookCount: count,
  firstFrame: i32,
  lastFrame: i32,
  fps: i32,
  reserved: rawBytes(64),
});

const BoneData = struct('BoneData', {
  flags: flagsOf(u8, { 1: 'fake', [BONE_FLIPPED]: 'flipped' }),
  padding: rawBytes(3),
  parent: bone,
  firstJoint: joint,
  childCount: count,
  local: matrix,
  inverseBind: matrix,
});

const JointData = struct('JointData', { parentBone: bone, childBone: bone, sibling: joint });
const Hook = struct('Hook', { name: text, type: u32, bone, matrix });

function readName(row: RecordReader): string {
  return (row.tree.node.meaning = row.read('name', text));
}

function readBone(row: RecordReader) {
  const name = readName(row);
  const data = row.read('data', BoneData);
  row.stored('children', bone, data.childCount);
  return { name, ...data };
}

export async function readBon(context: DecodeContext) {
  const reader = await engineReader(context);
  const header = reader.read('header', Header);
  const { version, firstFrame, lastFrame, fps } = header;
  const bones = reader.list('bones', header.boneCount, readBone, BoneData.size);
  const timeline: Timeline = { firstFrame, lastFrame, fps, joints: [] };
  const readJoint = (row: RecordReader, index: number) => {
    readName(row);
    row.read('data', JointData);
    if (version < SEPARATE_TRACKS_VERSION) timeline.joints.push(readJointTracks(row, 1, index));
  };
  const hooks = context.attempt('the joints and hooks', () => {
    reader.stored('jointClasses', hexOf(u32), header.jointCount);
    reader.list('joints', header.jointCount, readJoint, JointData.size);
    const list = reader.array('hooks', Hook, header.hookCount);
    readRest(reader);
    return list;
  });
  return { context, version, bones, hooks: hooks ?? [], timeline };
}

export type Bon = Awaited<ReturnType<typeof readBon>>;
