import type { ModelOptions } from '../../../api/types';
import { FormatError } from '../../../binary/format-error';
import type { BakedModel, Surface } from '../../../export/bake/baked-model';
import { BakedSkeleton } from '../../../export/bake/skeleton';
import { TextureFiles } from '../../../export/bake/texture-files';
import { IQM_CONVENTIONS } from '../iqm-layout';

/** The limits of ioquake3, the strictest of the engines that read IQM. */
const MAX_ENGINE_JOINTS = 128;
const MAX_ENGINE_VERTICES = 999;
const MAX_ENGINE_TRIANGLES = 1999;

export const IQM_CAPABILITIES = {
  conventions: IQM_CONVENTIONS,
  holds: ['clips', 'bones', 'tags', 'uvs', 'vertexColors'],
  maps: ['baseColor', 'opacity'],
} as const;

/** What the binary and the text form both write. */
export async function iqmSource(baked: BakedModel, stem: string, options: ModelOptions) {
  const skeleton = new BakedSkeleton(baked, { weightsPerVertex: 4, scales: true });
  if (options.animationOnly && skeleton.clips.length === 0) {
    throw new FormatError('there is no skeletal animation to write', {}, 'unsupported');
  }
  const surfaces = options.animationOnly ? [] : baked.surfaces;
  const textures = new TextureFiles(baked, stem, 'png');
  const materials: string[] = [];
  for (const { material } of surfaces)
    materials.push(await textures.onlyMap(material, options.textureFolder));

  skeleton.noteSkinningError();
  if (skeleton.joints.length > MAX_ENGINE_JOINTS) {
    baked.notes.add(`it has ${skeleton.joints.length} joints; ioquake3 takes ${MAX_ENGINE_JOINTS}`);
  }
  const isLarge = ({ positions, indices }: Surface) =>
    positions.length > MAX_ENGINE_VERTICES * 3 || indices.length > MAX_ENGINE_TRIANGLES * 3;
  if (surfaces.some(isLarge)) {
    baked.notes.add(
      `ioquake3 refuses meshes of over ${MAX_ENGINE_VERTICES} vertices or ${MAX_ENGINE_TRIANGLES} triangles; other engines do not`,
    );
  }
  const hasColors = surfaces.some(({ colors }) => colors);
  const colorsOf = ({ colors, positions }: Surface) =>
    colors ?? new Float32Array((positions.length / 3) * 4).fill(1);
  return {
    skeleton,
    surfaces,
    materials,
    colors: hasColors ? surfaces.map(colorsOf) : undefined,
    companions: textures.files,
  };
}

export type IqmSource = Awaited<ReturnType<typeof iqmSource>>;
