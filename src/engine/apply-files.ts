import { carryModel, isRigidMotion } from '../asset/compose/carry';
import { matchNodes, retargetClips } from '../asset/compose/retarget';
import type { LazyModel } from '../asset/model/model';
import type { FileEntry } from '../files/file-entry';
import { baseName } from '../files/paths';
import type { DecodeContext } from '../formats/format';
import { ImagePlacer } from './apply-images';
import type { DecodeSession } from './decode-session';

/** An animation that drives less than this share of its bones was made for another skeleton. */
const WHOLE_FIT = 0.9;

async function addClips(
  session: DecodeSession,
  context: DecodeContext,
  model: LazyModel,
  file: FileEntry,
) {
  const donor = (await context.open(file))?.model;
  if (!donor) return false;
  if (donor.meshes.length > 0) session.wholeModels.add(file.path);
  const matches = matchNodes(donor, model);
  if (matches.filter((node) => node >= 0).length < matches.length * WHOLE_FIT) {
    session.partialFits.add(file.path);
  }
  let clips = retargetClips(donor, model);
  if (clips.length === 0 && isRigidMotion(donor)) {
    clips = carryModel(model, donor, baseName(file.path));
    model.defaultClip = clips[0].name;
  }
  const firstWholeFile = model.clips.findIndex((clip) => clip.wholeFile);
  model.clips.splice(firstWholeFile < 0 ? model.clips.length : firstWholeFile, 0, ...clips);
  return clips.length > 0;
}

/** Applies the files that the decoder did not take: an image fills a gap, an animation adds clips. */
export async function applyRemainingFiles(
  session: DecodeSession,
  context: DecodeContext,
  model: LazyModel | undefined,
): Promise<void> {
  const images = model && new ImagePlacer(session, context, model);
  if (session.picked.size > 0) await images?.placePicked();
  for (const file of [...session.pending]) {
    const format = await context.detect(file).catch(() => undefined);
    let reason = `it does not go with ${baseName(context.file.path)}`;
    if (images && format?.kind === 'image') {
      images.place(file);
      reason = 'no texture or material that lacks an image has this name';
    } else if (
      model &&
      (format?.kind === 'model' || format?.kind === 'animation' || format?.presents)
    ) {
      if (await addClips(session, context, model, file)) session.markUsed(file);
      reason = 'it has no clips for the bones of this model';
    }
    if (session.pending.has(file)) {
      const message = `${baseName(file.path)} was not applied: ${reason}`;
      context.report('warning', 'not-applied', message, { file: file.path });
    }
  }
}
