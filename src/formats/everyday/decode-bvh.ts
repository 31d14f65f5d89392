// Format reference: https://github.com/assimp/assimp/tree/master/code/AssetLib/BVH
import { quat } from 'gl-matrix';
import { fixedRate, frameTimes, type Track } from '../../asset/model/clip';
import { createModel, createNode, type SceneNode } from '../../asset/model/model';
import type { Quat } from '../../asset/model/vectors';
import { checkBlockSize } from '../../binary/limits';
import { NumberList } from '../../binary/struct/number-arrays';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { stemOf } from '../../files/paths';
import type { DecodeContext, Decoder } from '../format';
import { withChosenUpAxis, Y_UP } from '../shared/authoring';
import { LineRows } from '../shared/text/line-rows';

const CONVENTIONS = { ...Y_UP, metresPerUnit: 0.01 };
const CHANNEL = /^([xyz])(position|rotation|scale)$/i;
const TURNS = [quat.rotateX, quat.rotateY, quat.rotateZ];

interface Channel {
  kind: string;
  axis: number;
  /** Its place in a frame's line. */
  column: number;
}

class BvhParser extends TextScanner {
  readonly nodes: SceneNode[] = [];
  /** By node. */
  readonly channels: Channel[][] = [];
  width = 0;

  /** Keywords are read in any case. */
  acceptWord(word: string): boolean {
    const start = this.position;
    if (this.token()?.toUpperCase() === word) return true;
    this.position = start;
    return false;
  }

  expectWord(word: string): void {
    if (!this.acceptWord(word)) throw this.unexpected(`"${word}"`);
  }

  /** Reads from after `ROOT`, `JOINT` or `End`. The tree bounds the nesting. */
  readJoint(context: DecodeContext, outer: TreeGroup, parent: number, isEnd = false): void {
    const start = this.tokenStart;
    const words: string[] = [];
    while (this.hasToken(false) && this.text[this.position] !== '{') words.push(this.token() ?? '');
    const name = isEnd ? `${this.nodes[parent].name} end` : words.join(' ');
    const tree = outer.group(isEnd ? 'end' : 'joint', 'Joint');
    tree.node.meaning = name;
    tree.add(this.node('name', 'string', { value: words.join(' ') }, start));
    const node = createNode(name, isEnd ? 'node' : 'bone', {
      parent,
      source: context.ref(tree.path),
    });
    const index = this.nodes.push(node) - 1;
    this.channels.push([]);
    this.expect('{');
    while (!this.accept('}')) {
      if (this.acceptWord('OFFSET')) this.readOffset(tree, node);
      else if (this.acceptWord('CHANNELS')) this.readChannels(tree, this.channels[index]);
      else if (this.acceptWord('JOINT')) this.readJoint(context, tree, index);
      else if (this.acceptWord('END')) this.readJoint(context, tree, index, true);
      else throw this.unexpected('"OFFSET", "CHANNELS", "JOINT", "End Site" or "}"');
    }
  }

  /** A number after its label, such as `Frames:`. */
  setting(tree: TreeGroup, name: string, label: RegExp): number {
    label.lastIndex = this.position;
    if (!label.test(this.text)) throw this.unexpected('"Frames:" and then "Frame Time:"');
    this.position = label.lastIndex;
    const value = this.number();
    tree.add(this.node(name, 'number', { value }));
    return value;
  }

  private readOffset(tree: TreeGroup, node: SceneNode): void {
    const start = this.tokenStart;
    node.translation = [this.number(), this.number(), this.number()];
    tree.add(this.node('offset', 'vector', { value: node.translation }, start));
  }

  private readChannels(tree: TreeGroup, channels: Channel[]): void {
    const start = this.tokenStart;
    const names: string[] = [];
    for (let left = this.integer(); left > 0; left--) {
      const match = CHANNEL.exec(this.token() ?? '');
      if (!match) throw this.fault('expected a channel such as "Xrotation"');
      names.push(match[0]);
      const axis = 'xyz'.indexOf(match[1].toLowerCase());
      channels.push({ kind: match[2].toLowerCase(), axis, column: this.width++ });
    }
    tree.add(this.node('channels', 'string', { value: names.join(' ') }, start));
  }
}

/** Reads whole frames to the end of the file, since the stated count is often off by one. */
function readFrames(context: DecodeContext, parser: BvhParser) {
  const rows = new LineRows(parser, context.tree, 'frames');
  const values = new NumberList(Float32Array);
  try {
    while (parser.width > 0 && parser.hasToken()) {
      rows.add(parser.position);
      for (let i = 0; i < parser.width && parser.hasToken(); i++) values.push(parser.number());
    }
  } finally {
    rows.close();
  }
  return { values: values.view(), count: Math.floor(values.length / (parser.width || 1)) };
}

function tracksOf(parser: BvhParser, frames: Float32Array, times: Float32Array): Track[] {
  const { nodes, width } = parser;
  return parser.channels.flatMap((channels, index) => {
    const tracks: Track[] = [];
    const add = (target: Track['target'], kind: string, keyOf: KeyMaker) => {
      const own = channels.filter((channel) => channel.kind === kind);
      if (own.length === 0) return;
      const size = target === 'rotation' ? 4 : 3;
      const values = new Float32Array(times.length * size);
      for (let frame = 0; frame < times.length; frame++) {
        values.set(keyOf(own, frames.subarray(frame * width)), frame * size);
      }
      tracks.push({ target, index, times, values });
    };
    add('translation', 'position', replacing(nodes[index].translation));
    add('rotation', 'rotation', rotationKey);
    add('scale', 'scale', replacing([1, 1, 1]));
    return tracks;
  });
}

type KeyMaker = (channels: Channel[], frame: Float32Array) => number[];

function replacing(rest: number[]): KeyMaker {
  return (channels, frame) => {
    const key = [...rest];
    for (const { axis, column } of channels) key[axis] = frame[column];
    return key;
  };
}

/** The turns apply in the order of their channels, each about the axes that the last has left. */
function rotationKey(channels: Channel[], frame: Float32Array): Quat {
  const key: Quat = [0, 0, 0, 1];
  for (const { axis, column } of channels) TURNS[axis](key, key, (frame[column] * Math.PI) / 180);
  return key;
}

export const decodeBvh: Decoder = async (context) => {
  const parser = new BvhParser(await context.text(), { freeForm: true, punctuation: '{}' });
  parser.expectWord('HIERARCHY');
  const hierarchy = context.tree.group('hierarchy');
  while (parser.acceptWord('ROOT')) parser.readJoint(context, hierarchy, -1);
  const conventions = context.isOpened ? withChosenUpAxis(context, CONVENTIONS) : CONVENTIONS;
  const model = createModel(conventions, { nodes: parser.nodes, hasUnturnedJoints: true });
  if (!parser.hasToken()) return { model };

  parser.expectWord('MOTION');
  const stated = parser.setting(context.tree, 'frameCount', /\s*Frames\s*:?/iy);
  const seconds = parser.setting(context.tree, 'frameTime', /\s*Frame\s+Time\s*:?/iy);
  const { values, count } = readFrames(context, parser);
  if (count !== stated && parser.width > 0) {
    const message = `the file states ${stated} frames, and has ${count}`;
    context.report('warning', 'count-mismatch', message, { field: 'frameCount' });
  }
  if (count === 0) return { model };
  // The time is written with few digits, as in 0.033333.
  const timing = fixedRate(count, Number((1 / seconds).toPrecision(4)));
  const load = () => {
    checkBlockSize(values.byteLength * 4, 'the clip');
    return tracksOf(parser, values, frameTimes(count, timing.fps));
  };
  const name = stemOf(context.file.path);
  model.clips.push({ name, ...timing, source: context.ref('frames'), load });
  return { model: { ...model, frameCount: count } };
};
