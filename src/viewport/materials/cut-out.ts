import * as THREE from 'three';

/**
 * Multisampling smooths the edge. The samples that stay are blended too, or their alpha would let
 * the page's backdrop through the see-through canvas.
 */
export const SMOOTH_CUT_OUT: THREE.MaterialParameters = {
  alphaToCoverage: true,
  blending: THREE.CustomBlending,
  blendSrc: THREE.SrcAlphaFactor,
  blendDst: THREE.OneMinusSrcAlphaFactor,
  blendSrcAlpha: THREE.OneFactor,
  blendDstAlpha: THREE.OneMinusSrcAlphaFactor,
};

/** Turns alpha into an edge one pixel wide. Alpha that equals the cutoff everywhere is kept. */
export function cutOutGlsl(cutoff: string): string {
  return /* glsl */ `
  diffuseColor.a = saturate((diffuseColor.a - ${cutoff} + 1e-3) / max(fwidth(diffuseColor.a), 1e-4) + 0.7);
  if (diffuseColor.a == 0.0) discard;`;
}
