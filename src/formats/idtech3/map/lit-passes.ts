import { createPass, type Pass } from '../../../asset/model/pass';
import type { Vec3 } from '../../../asset/model/vectors';
import { isFilter } from '../../shared/idtech/shaders/shader-material';
import type { Stage } from '../../shared/idtech/shaders/stage-pass';

/** The engines take every highlight from a lamp at this place. */
const LAMP: Vec3 = [-960, 1980, 96];

export interface SurfaceLight {
  /** The texture of its lightmap. */
  lightmap?: number;
  /** Without one, a stage that asks for it gets the vertices' light instead of white. */
  fallsBackToVertices: boolean;
}

/** The pass of an image that no stage describes. */
export function lightImplicitly(pass: Pass, { lightmap }: SurfaceLight): Pass {
  return {
    ...pass,
    lit: false,
    lightmap,
    vertexColor: lightmap === undefined ? 'stored' : undefined,
  };
}

function lightStage({ pass, isLightmap, isImplicit }: Stage, light: SurfaceLight): Pass {
  if (isImplicit) return lightImplicitly(pass, light);
  // The light grid, which would light such a stage, holds much the same light as the vertices.
  const vertexColor = pass.vertexColor ?? (pass.lit ? 'stored' : undefined);
  const unlit = { ...pass, lit: false, vertexColor, lamp: LAMP };
  if (!isLightmap) return unlit;
  const baked = { ...unlit, isBakedLight: true, clamp: true };
  if (light.lightmap !== undefined) return { ...baked, textures: [light.lightmap] };
  return light.fallsBackToVertices ? { ...baked, vertexColor: 'stored' } : baked;
}

function isPlainLightmap(pass: Pass): boolean {
  const isTinted =
    !!pass.colorWave || !!pass.vertexColor || pass.color.some((level) => level !== 1);
  const isMoved = pass.coordinates.kind !== 'stored' || pass.uvSteps.length > 0;
  return !!pass.isBakedLight && !isTinted && !isMoved && !pass.alphaTest;
}

/** Makes one pass of an image and the lightmap that it multiplies, which halves the draw calls. */
function collapse(passes: Pass[]): Pass[] {
  if (passes.length < 2) return passes;
  const [first, second, ...rest] = passes;
  if (first.blend || !isFilter(second) || second.alphaTest) return passes;
  if (isPlainLightmap(first)) {
    const { writesDepth, onlyOverEarlier } = createPass();
    const lightmap = first.textures.at(0);
    return [{ ...second, lightmap, blend: undefined, writesDepth, onlyOverEarlier }, ...rest];
  }
  return isPlainLightmap(second)
    ? [{ ...first, lightmap: second.textures.at(0) }, ...rest]
    : passes;
}

/** A shader's stages as the passes of one of a map's surfaces. */
export function litPasses(stages: Stage[], light: SurfaceLight): Pass[] {
  return collapse(stages.map((stage) => lightStage(stage, light)));
}
