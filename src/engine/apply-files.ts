import { carryModel, isRigidMotion } from '../asset/compose/carry';
import { retargetClips } from '../asset/compose/retarget';
import type { LazyModel } from '../asset/model/model';
import type { FileEntry } from '../files/file-entry';
import { baseName } from '../files/paths';
import type { DecodeContext } from '../formats/format';
import type { DecodeSession } from './decode-session';

/** Gives the image to the first material that shows no colour map. */
function fillTextureGap(
  session: DecodeSession,
  context: DecodeContext,
  model: LazyModel,
  file: FileEntry,
): boolean {
  const material = model.materials.find(
    ({ maps }) => !maps.baseColor || !model.textures[maps.baseColor.texture].load,
  );
  if (!material) return false;

  const texture = material.maps.baseColor?.texture ?? model.textures.length;
  const name = model.textures.at(texture)?.name ?? baseName(file.path);
  model.textures[texture] = { name, path: file.path, load: () => context.loadImage(file) };
  // Shader passes without a texture would be drawn instead of the new one.
  if (!material.maps.baseColor) material.passes = undefined;
  material.maps.baseColor ??= { texture };
  session.resolveReference(
    { from: context.file.path, name, role: 'texture', tried: [] },
    file.path,
  );
  return true;
}

async function addClips(
  session: DecodeSession,
  context: DecodeContext,
  model: LazyModel,
  file: FileEntry,
) {
  const donor = (await context.open(file))?.model;
  if (!donor) return false;
  if (donor.meshes.length > 0) session.wholeModels.add(file.path);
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
  for (const file of [...session.pending]) {
    const format = await context.detect(file).catch(() => undefined);
    let reason = `it does not go with ${baseName(context.file.path)}`;
    if (model && format?.kind === 'image') {
      if (fillTextureGap(session, context, model, file)) session.markUsed(file);
      reason = 'no material lacks a texture, and none has this name';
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
