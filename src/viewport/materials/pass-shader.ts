import * as THREE from 'three';
import type { BlendFactor, Pass } from '../../asset/model/pass';
import { cutOutGlsl, SMOOTH_CUT_OUT } from './cut-out';

const FACTORS = {
  zero: THREE.ZeroFactor,
  one: THREE.OneFactor,
  'src-color': THREE.SrcColorFactor,
  'one-minus-src-color': THREE.OneMinusSrcColorFactor,
  'dst-color': THREE.DstColorFactor,
  'one-minus-dst-color': THREE.OneMinusDstColorFactor,
  'src-alpha': THREE.SrcAlphaFactor,
  'one-minus-src-alpha': THREE.OneMinusSrcAlphaFactor,
  'dst-alpha': THREE.DstAlphaFactor,
  'one-minus-dst-alpha': THREE.OneMinusDstAlphaFactor,
  'src-alpha-saturate': THREE.SrcAlphaSaturateFactor,
} as const satisfies Record<BlendFactor, number>;

/** Whether the pass adds light, so that its brightness stands for its coverage. */
function glows({ blend }: Pass): boolean {
  if (!blend) return false;
  const [source, destination] = blend;
  return (
    source !== 'zero' && !source.includes('dst') && /^one(-minus-src-color)?$/.test(destination)
  );
}

const isCutOut = ({ blend, alphaTest }: Pass) => !blend && alphaTest?.keeps === 'above';

/** The canvas is see-through, so alpha is blended apart from colour, as coverage. */
export function passSettings(pass: Pass): THREE.MaterialParameters {
  const [source, destination] = pass.blend ?? ['one', 'zero'];
  // Such a pass only tints or brightens what is behind it.
  const keepsCoverage = source === 'zero' || source.includes('dst') || destination === 'src-alpha';
  return {
    blending: THREE.CustomBlending,
    blendSrc: glows(pass) && source === 'src-alpha' ? THREE.OneFactor : FACTORS[source],
    blendDst: destination === 'src-alpha-saturate' ? THREE.OneFactor : FACTORS[destination],
    blendSrcAlpha: keepsCoverage ? THREE.ZeroFactor : THREE.OneFactor,
    blendDstAlpha: keepsCoverage ? THREE.OneFactor : THREE.OneMinusSrcAlphaFactor,
    ...(isCutOut(pass) && SMOOTH_CUT_OUT),
    depthWrite: pass.writesDepth,
    depthFunc: pass.onlyOverEarlier ? THREE.EqualDepth : THREE.LessEqualDepth,
  };
}

export function passDefines(pass: Pass): Record<string, boolean> {
  return {
    PASS_ENVIRONMENT: pass.environment,
    PASS_HIGHLIGHT: pass.highlightAlpha,
    PASS_KEEPS_ABOVE: pass.alphaTest?.keeps === 'above',
    PASS_KEEPS_BELOW: pass.alphaTest?.keeps === 'below',
    PASS_CUTS_OUT: isCutOut(pass),
    PASS_REPLACES: !pass.blend && !isCutOut(pass),
    PASS_GLOWS: glows(pass),
    PASS_PREMULTIPLIES: glows(pass) && pass.blend?.[0] === 'src-alpha',
  };
}

/** Passes have different programs, which must still agree on each fragment's depth. */
const VERTEX_HEAD = /* glsl */ `
invariant gl_Position;
uniform mat3 passBeforeRipple;
uniform mat3 passAfterRipple;
uniform vec3 passRipple;
varying float passHighlight;
`;

const VERTEX_BODY = /* glsl */ `
vec3 passNormal = normalize(mat3(modelViewMatrix) * rigNormal);
vec3 passToEye = normalize(-mvPosition.xyz);
vec3 passMirrored = reflect(-passToEye, passNormal);
passHighlight = pow(max(0.0, dot(passMirrored, normalize(vec3(-0.55, 0.65, 0.75)))), 4.0);
#ifdef USE_MAP
  vec3 passUv = vec3(uv, 1.0);
  #ifdef PASS_ENVIRONMENT
    passUv.xy = 0.5 + (passMirrored * mat3(viewMatrix)).xy * vec2(0.5, -0.5);
  #endif
  passUv = passBeforeRipple * passUv;
  vec2 passTurns = vec2(rigPoint.x + rigPoint.z, rigPoint.y) * passRipple.z + passRipple.y;
  passUv.xy += passRipple.x * sin(passTurns * PI2);
  vMapUv = (mapTransform * passAfterRipple * passUv).xy;
#endif
`;

const FRAGMENT_HEAD = /* glsl */ `
uniform float passCutoff;
varying float passHighlight;
`;

const ALPHA_TEST = /* glsl */ `
#ifdef PASS_HIGHLIGHT
  diffuseColor.a *= passHighlight;
#endif
#if defined(PASS_CUTS_OUT)${cutOutGlsl('passCutoff')}
#elif defined(PASS_KEEPS_ABOVE)
  if (diffuseColor.a < passCutoff) discard;
#endif
#ifdef PASS_KEEPS_BELOW
  if (diffuseColor.a >= passCutoff) discard;
#endif
`;

const COVERAGE = /* glsl */ `
#ifdef PASS_PREMULTIPLIES
  gl_FragColor.rgb *= gl_FragColor.a;
#endif
#ifdef PASS_GLOWS
  gl_FragColor.a = max(gl_FragColor.r, max(gl_FragColor.g, gl_FragColor.b));
#endif
#ifdef PASS_REPLACES
  gl_FragColor.a = 1.0;
#endif
`;

/** For a shader that `withSkinning` has prepared. */
export function withPassVertex(shader: string): string {
  return VERTEX_HEAD + shader.replace('#include <fog_vertex>', VERTEX_BODY);
}

export function withPassFragment(shader: string): string {
  const body = shader
    .replace('#include <alphatest_fragment>', ALPHA_TEST)
    .replace('#include <premultiplied_alpha_fragment>', COVERAGE);
  return FRAGMENT_HEAD + body;
}
