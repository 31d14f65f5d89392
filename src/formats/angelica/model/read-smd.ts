import { fileName, hexOf } from '../../../binary/struct/annotations';
import { rawBytes, struct } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i32, u32 } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';
import type { Mention } from '../game-paths';
import { count, engineReader, magic, mentions, readRest, text } from './fields';

const Header = struct('Header', {
  magic: magic('DMSA'),
  version: u32,
  skinCount: count,
  actionCount: count,
  hangerCount: count,
  propertyCount: count,
  reserved: rawBytes(60),
});

const JointAction = struct('JointAction', {
  joint: i32,
  startFrame: f32,
  endFrame: f32,
  loops: i32,
  speed: f32,
});

const Property = struct('Property', { name: text, value: text });
const file = fileName(text);

export interface Action {
  name: string;
  path: string;
  startFrame: number;
  endFrame: number;
  fps?: number;
  trackFile?: Mention;
}

function readMention(reader: RecordReader, name: string): Mention {
  return { value: reader.read(name, file), path: reader.pathOf(name) };
}

/** Old files give a range for every joint, and the first one counts. */
function readRange(row: RecordReader, version: number) {
  if (version >= 6) {
    return { startFrame: row.read('startFrame', f32), endFrame: row.read('endFrame', f32) };
  }
  row.read('group', i32);
  const jointCount = row.read('jointCount', count);
  row.read('flags', hexOf(u32));
  const joints = row.stored('joints', JointAction, jointCount);
  return jointCount > 0 ? joints.at(0) : { startFrame: 0, endFrame: 0 };
}

function readAction(row: RecordReader, version: number): Action {
  const name = (row.tree.node.meaning = row.read('name', text));
  const { startFrame, endFrame } = readRange(row, version);
  const fps = version >= 9 ? row.read('fps', i32) : undefined;
  const trackFile = version >= 7 ? readMention(row, 'trackFile') : undefined;
  return { name, path: row.tree.path, startFrame, endFrame, fps, trackFile };
}

export async function readSmd(context: DecodeContext) {
  const reader = await engineReader(context);
  const header = reader.read('header', Header);
  const { version } = header;
  const skeleton = readMention(reader, 'skeleton');
  const skins = mentions(reader.array('skins', file, header.skinCount), 'skins');
  reader.read('physique', text);
  const trackFolder = version >= 8 ? reader.read('trackFolder', text) : '';
  const actions: Action[] = [];
  context.attempt('the rest of the actions', () => {
    const readRow = (row: RecordReader) => actions.push(readAction(row, version));
    reader.list('actions', header.actionCount, readRow, text.size);
    // The properties follow the hangers, whose layout is not known.
    if (header.hangerCount === 0) reader.array('properties', Property, header.propertyCount);
    else
      context.report('info', 'unsupported', 'hangers are not read', {
        field: 'header.hangerCount',
      });
    readRest(reader);
  });
  return { context, version, skeleton, skins, trackFolder, actions };
}

export type Smd = Awaited<ReturnType<typeof readSmd>>;
