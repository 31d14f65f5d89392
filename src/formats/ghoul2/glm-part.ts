import { mat4, vec3 } from 'gl-matrix';
import {
  createModel,
  createNode,
  type Influences,
  type Mesh,
  type SceneNode,
} from '../../asset/model/model';
import { composeMatrix, decomposeMatrix, transformFromAxes } from '../../asset/model/transforms';
import type { DecodeContext } from '../format';
import type { Part, PartSurface } from '../shared/idtech/figure/part';
import { GHOUL2_CONVENTIONS, SurfaceFlag } from './ghoul2-layout';
import type { GlaSkeleton } from './gla-skeleton';
import type { Glm, GlmSurface } from './read-glm';

const OUTCAST_BONES = 72;
const ACADEMY_BONES = 53;

function run(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** For each bone of Outcast's humanoid, the one that stands for it in Academy's. */
const ACADEMY_BONE = [
  [...run(0, 6), 6, ...run(7, 10), 10, ...run(11, 29)],
  [29, 34, 35, 35, 30, 31, 31, 32, 33, 33, 32, 33, 33, 34, 35, 35],
  run(36, 42),
  [42, 43, 44, 44, 43, 44, 44, 45, 46, 46, 45, 46, 46, 47, 48, 48, 52],
].flat();

function onAcademySkeleton(influences: Influences): Influences {
  return { ...influences, joints: influences.joints.map((joint) => ACADEMY_BONE[joint] ?? joint) };
}

const isTag = ({ info }: GlmSurface) => (info.flags & SurfaceFlag.tag) !== 0;

/** The frame of a tag's triangle, on the bone that most moves the corner at its origin. */
function tagNode(context: DecodeContext, surface: GlmSurface, skeleton?: GlaSkeleton): SceneNode {
  const {
    info,
    positions,
    influences: { joints, weights, perVertex },
  } = surface;
  const source = context.ref(surface.path);
  if (positions.length < 9) return createNode(info.name, 'tag', { source });
  const [p0, p1, origin] = [0, 3, 6].map((at) => positions.subarray(at, at + 3));
  const x = vec3.subtract(vec3.create(), p0, origin);
  const z = vec3.cross(vec3.create(), x, vec3.subtract(vec3.create(), p1, p0));
  const y = vec3.cross(vec3.create(), z, x);
  const matrix = composeMatrix(transformFromAxes(origin, [...x, ...y, ...z]));

  const own = weights.subarray(2 * perVertex, 3 * perVertex);
  const bone = joints[2 * perVertex + own.indexOf(Math.max(...own))];
  const inverseBind = skeleton?.inverseBinds.at(bone);
  if (inverseBind) mat4.multiply(matrix, inverseBind, matrix);
  return createNode(info.name, 'tag', {
    ...decomposeMatrix(matrix),
    parent: inverseBind ? bone : -1,
    source,
  });
}

function surfaceMesh(
  context: DecodeContext,
  surface: GlmSurface,
  lod: number,
  isSkinned: boolean,
): Mesh {
  const { info, path, positions, normals, uvs, indices, influences } = surface;
  return {
    name: info.name,
    lod,
    material: -1,
    node: -1,
    skin: isSkinned ? 0 : undefined,
    hidden: (info.flags & SurfaceFlag.hidden) !== 0,
    source: context.ref(path),
    geometry: {
      positions,
      normals,
      indices,
      uvs: [uvs],
      influences: isSkinned ? influences : undefined,
      vertexSource: { array: context.ref(`${path}.vertices`) },
      triangleSource: { array: context.ref(`${path}.triangles`) },
    },
  };
}

function partSurface(context: DecodeContext, { info, infoPath }: GlmSurface): PartSurface {
  const key = info.name.toLowerCase().replace(/_off$/, '');
  return {
    shader: info.shader,
    context,
    field: `${infoPath}.shader`,
    skinKeys: [key, `${key}_off`],
  };
}

/** The model in its bind pose, which needs no skeleton. */
export function glmPart({ context, header, lods: stored }: Glm, skeleton?: GlaSkeleton): Part {
  const bones = skeleton?.nodes ?? [];
  const isOutcastModel = header.boneCount === OUTCAST_BONES && /_humanoid/i.test(header.skeleton);
  const needsMapping = isOutcastModel && bones.length === ACADEMY_BONES;
  if (skeleton && !needsMapping && header.boneCount > 0 && header.boneCount !== bones.length) {
    const message = `the model was made for ${header.boneCount} bones, but the skeleton has ${bones.length}`;
    context.report('warning', 'skeleton-mismatch', message, { field: 'header.boneCount' });
  }
  const mapped = (surface: GlmSurface) => ({
    ...surface,
    influences: onAcademySkeleton(surface.influences),
  });
  const lods = needsMapping ? stored.map((lod) => lod.map(mapped)) : stored;

  const drawn = lods.map((lod) => lod.filter((surface) => !isTag(surface)));
  const tags = lods.at(0)?.filter(isTag) ?? [];
  const model = createModel(GHOUL2_CONVENTIONS, {
    nodes: [...bones, ...tags.map((surface) => tagNode(context, surface, skeleton))],
    meshes: drawn.flatMap((list, lod) =>
      list.map((surface) => surfaceMesh(context, surface, lod, !!skeleton)),
    ),
  });
  if (skeleton) {
    const inverseBind = Float32Array.from(skeleton.inverseBinds.flatMap((matrix) => [...matrix]));
    model.skins.push({ joints: [...bones.keys()], inverseBind });
  }
  return {
    context,
    model,
    version: header.version,
    surfaces: drawn.flat().map((surface) => partSurface(context, surface)),
    undrawnKeys: tags.flatMap((surface) => partSurface(context, surface).skinKeys),
    frames: skeleton?.frames ?? { count: 0, tracks: () => [] },
  };
}
