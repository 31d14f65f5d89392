// Format reference: https://github.com/Smertig/autoangel-rs
import { identityMatrix } from '../../../asset/model/transforms';
import { filesInFolder } from '../../../files/listing';
import { baseName, extensionOf, folderOf, foldPath, stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { acceptGuess } from '../../shared/companions/drop-files';
import { frameCount, timelineClip, wholeFileClips } from './actions';
import { Figure } from './figure';
import { readBon, type Bon } from './read-bon';
import { readSki } from './read-ski';
import { readSmd, type Smd } from './read-smd';
import { readStck, type Timeline } from './read-tracks';

const MAX_OWNERS_TRIED = 16;

export const decodeSmd: Decoder = async (context) => {
  const smd = await readSmd(context);
  const figure = new Figure(context);
  await figure.addSkinModel(smd);
  await figure.addApplied();
  return { version: String(smd.version), model: figure.model };
};

export const decodeSki: Decoder = async (context) => {
  const ski = await readSki(context);
  const figure = new Figure(context);
  const applied = context.isOpened ? await context.takeApplied(({ id }) => id === 'bon') : [];
  const bon = applied.length > 0 && (await context.read(applied[0], readBon));
  if (bon) figure.model.clips = wholeFileClips(figure.setSkeleton(bon));
  await figure.addSkin(ski);
  await figure.addApplied();
  return { version: String(ski.version), model: figure.model };
};

export const decodeBon: Decoder = async (context) => {
  const bon = await readBon(context);
  const figure = new Figure(context);
  const { model } = figure;
  const whole = wholeFileClips(figure.setSkeleton(bon));
  await figure.addApplied();
  model.clips.push(...whole);
  model.frameCount = whole.at(0)?.frames;
  return { version: String(bon.version), model };
};

/** The skin model, in the folder above, that has this track set as an action. */
async function findOwner(context: DecodeContext): Promise<Smd | undefined> {
  const { files, file } = context;
  const name = foldPath(baseName(file.path));
  const above = await filesInFolder(files, file, folderOf(folderOf(file.gamePath)));
  const candidates = above.filter(({ path }) => extensionOf(path) === 'smd');
  for (const candidate of candidates.slice(0, MAX_OWNERS_TRIED)) {
    const smd = await context.read(candidate, readSmd);
    const names = smd?.actions.map(({ trackFile }) => foldPath(baseName(trackFile?.value ?? '')));
    if (!names?.includes(name)) continue;
    if (
      !(await acceptGuess(
        context,
        candidate,
        'model',
        'it lies in the folder above, and fits this file',
      ))
    )
      continue;
    return smd;
  }
  return undefined;
}

/** A track set has no hierarchy, so without its model each joint stands alone. */
function looseJoints(context: DecodeContext, timeline: Timeline): Bon {
  const identity = [...identityMatrix()];
  const bones = timeline.joints.map(({ joint }) => ({
    name: `joint ${joint}`,
    flags: 0,
    padding: new Uint8Array(0),
    parent: -1,
    firstJoint: joint,
    childCount: 0,
    local: identity,
    inverseBind: identity,
  }));
  return { context, version: 0, bones, hooks: [], timeline };
}

export const decodeStck: Decoder = async (context) => {
  const timeline = await readStck(context);
  const figure = new Figure(context);
  const { model } = figure;
  const owner = await findOwner(context);
  if (owner) await figure.addSkinModel({ ...owner, actions: [] });

  let { rig } = figure;
  if (!rig) {
    rig = figure.setSkeleton(looseJoints(context, timeline));
    model.nodes.forEach((node, index) => (node.source = context.ref(`tracks[${index}]`)));
  }
  model.clips = [timelineClip(stemOf(context.file.path), timeline, rig)];
  model.frameCount = frameCount(timeline.firstFrame, timeline.lastFrame);
  return { version: String(timeline.version), model };
};
