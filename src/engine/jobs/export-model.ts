import type { ModelOptions } from '../../api/types';
import { namedClips } from '../../asset/model/clip';
import { VIEWER_CONVENTIONS } from '../../asset/model/conventions';
import { uniqueNames } from '../../asset/model/hierarchy';
import type { Conventions, LazyModel } from '../../asset/model/model';
import { countTriangles, measure } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import { FormatError } from '../../binary/format-error';
import { adjustClip, placeModel, stillModel } from '../../export/adjust-model';
import type { ModelFormat } from '../../export/export-formats';
import type { SurfaceChoice } from '../../export/model-choice';
import type { ModelWriter, WrittenModel } from '../../export/model-writer';
import { MODEL_WRITERS } from '../../formats/writers';
import type { ProgressListener } from '../decode-session';
import { InvalidArgument } from '../faults';
import { findClip, poseAt } from '../summary';
import { verifyModel } from './verify-model';

export type ModelChoice = SurfaceChoice & ModelOptions;

type ExportedModel = WrittenModel & { notes: string[] };

/** The model after the options that all formats share. */
async function prepare(
  source: LazyModel,
  target: Conventions,
  choice: ModelChoice,
): Promise<LazyModel> {
  const { still, clips, scale, offset, controls } = choice;
  let model = source;
  if (still) {
    const pose = await poseAt(source, still);
    model = stillModel(source, pose.update(pose.clips, controls));
  } else if (clips) {
    const adjusted = clips.flatMap((wanted) => {
      const options = typeof wanted === 'string' ? { clip: wanted } : wanted;
      const named =
        options.clip === undefined ? namedClips(source.clips) : [findClip(source, options.clip)];
      return named.map((clip) => adjustClip(clip, options));
    });
    // A clip that is asked for is written, even if it is the run of all frames among others.
    const names = uniqueNames(adjusted);
    const isAlone = adjusted.length === 1;
    model = {
      ...source,
      clips: adjusted.map((clip, i) => ({
        ...clip,
        name: names[i],
        wholeFile: isAlone && clip.wholeFile,
      })),
    };
  }
  return (scale ?? offset) === undefined ? model : placeModel(model, target, scale, offset);
}

async function exportGltf(
  source: LazyModel,
  format: 'glb' | 'gltf',
  stem: string,
  choice: ModelChoice,
  onProgress?: ProgressListener,
): Promise<ExportedModel> {
  const { writeGlb } = await import('../../export/glb/write-glb');
  const model = await prepare(source, VIEWER_CONVENTIONS, choice);
  const { bytes, notes, meshes, largestError } = await writeGlb(
    model,
    stem,
    { ...choice, clips: undefined },
    onProgress,
  );
  if (format === 'glb') return { bytes, companions: [], notes };

  const { splitGlb } = await import('../../export/glb/split-glb');
  const written = { ...splitGlb(bytes, stem), tolerance: largestError, notes };
  const chosen = meshes.map((index) => model.meshes[index]);
  const { size } = measure(new Pose(model).update([], choice.controls), chosen).bounds;
  const metres = size.map((extent) => extent * model.conventions.metresPerUnit);
  await verifyModel(`${stem}.gltf`, written, { triangles: countTriangles(chosen), size: metres });
  return written;
}

async function exportBaked(
  source: LazyModel,
  writer: ModelWriter,
  name: { stem: string; format: string },
  choice: ModelChoice,
): Promise<ExportedModel> {
  const [{ BakedModel }, { noteLosses }] = await Promise.all([
    import('../../export/bake/baked-model'),
    import('../../export/bake/losses'),
  ]);
  const model = await prepare(source, writer.conventions, choice);
  const baked = await BakedModel.of(
    model,
    writer.conventions,
    choice,
    writer.holds.includes('clips'),
  );
  const keepsSkeleton = writer.holds.includes('clips') && writer.holds.includes('bones');
  if (baked.surfaces.length === 0 && !keepsSkeleton) {
    throw new FormatError('there is no surface to write', {}, 'unsupported');
  }
  if (!choice.animationOnly) noteLosses(baked, writer.holds, writer.maps);
  const written = await writer.write(baked, name.stem, choice);
  const triangles = countTriangles(baked.surfaces.map(({ mesh }) => mesh));
  const expected = choice.animationOnly
    ? { triangles: 0, size: [0, 0, 0] }
    : { triangles, size: baked.restBounds.size };
  await verifyModel(`${name.stem}.${name.format}`, written, expected);
  return { ...written, notes: [...baked.notes] };
}

/** Writes a finished model, with the files that go beside it. */
export async function exportModel(
  model: LazyModel,
  format: ModelFormat,
  stem: string,
  choice: ModelChoice,
  onProgress?: ProgressListener,
): Promise<ExportedModel> {
  if (choice.animationOnly && format !== 'iqm' && format !== 'iqe') {
    throw new InvalidArgument('only IQM and IQE can be written as animation alone');
  }
  if (format === 'glb' || format === 'gltf')
    return exportGltf(model, format, stem, choice, onProgress);
  onProgress?.({ label: `Writing ${stem}.${format}` });
  return exportBaked(model, await MODEL_WRITERS[format](), { stem, format }, choice);
}
