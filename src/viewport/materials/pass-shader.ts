import * as THREE from 'three';
import type { Material } from '../../asset/model/material';
import type { Geometry } from '../../asset/model/model';
import type { BlendFactor, Pass } from '../../asset/model/pass';
import { cutOutGlsl, SMOOTH_CUT_OUT } from './cut-out';
import { withDeforms } from './deforms';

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

/** What a pass is drawn on and how, as far as its shader depends on that. */
export interface PassSetting {
  material: Material;
  geometry: Geometry;
  /** Whether the viewer's lamps light it. If not, it works on colours as they are stored. */
  usesLamps: boolean;
  showsBakedLight: boolean;
}

export function passDefines(pass: Pass, setting: PassSetting): Record<string, boolean> {
  const { material, geometry, usesLamps, showsBakedLight } = setting;
  const { coordinates, fog } = pass;
  const hasSecondUvs = geometry.uvs.length > 1;
  const usesColors = !!geometry.colors && (showsBakedLight || pass.vertexColor !== 'stored');
  return {
    PASS_STORED_COLORS: !usesLamps,
    PASS_SECOND_UVS: hasSecondUvs && coordinates.kind === 'stored' && coordinates.set === 1,
    PASS_ENVIRONMENT: coordinates.kind === 'environment',
    PASS_PROJECTED: coordinates.kind === 'projected',
    PASS_SKY_BOX: coordinates.kind === 'sky-box',
    PASS_CLOUDS: coordinates.kind === 'clouds',
    PASS_LIGHTMAP: hasSecondUvs && showsBakedLight && pass.lightmap !== undefined,
    PASS_VERTEX_COLOR: usesColors && !!pass.vertexColor,
    PASS_VERTEX_ALPHA: !!geometry.colors && !!pass.vertexAlpha,
    PASS_HIGHLIGHT: pass.highlightAlpha,
    PASS_OWN_LAMP: pass.highlightAlpha && !!pass.lamp,
    PASS_DISTANCE_ALPHA: pass.opaqueDistance !== undefined,
    PASS_FOG: !!fog,
    PASS_DEFORMS: !!material.deforms,
    PASS_FACING_SPRITES: material.sprites === 'facing',
    PASS_AXIAL_SPRITES: material.sprites === 'axial',
    PASS_KEEPS_ABOVE: pass.alphaTest?.keeps === 'above',
    PASS_KEEPS_BELOW: pass.alphaTest?.keeps === 'below',
    PASS_CUTS_OUT: isCutOut(pass),
    PASS_REPLACES: !pass.blend && !isCutOut(pass),
    PASS_GLOWS: glows(pass),
    PASS_PREMULTIPLIES: glows(pass) && pass.blend?.[0] === 'src-alpha',
  };
}

const SHARED_HEAD = /* glsl */ `
uniform mat3 passBeforeRipple;
uniform mat3 passAfterRipple;
uniform vec3 passRipple;
uniform mat3 passAxes;
varying vec4 passTint;
varying vec4 passVertexColor;
varying vec2 passStoredUv;
varying vec2 passLightmapUv;
varying vec3 passRay;
varying vec3 passFogPlace;
`;

/** Passes have different programs, which must still agree on each fragment's depth. */
const VERTEX_HEAD = /* glsl */ `
invariant gl_Position;
#ifndef USE_UV1
  attribute vec2 uv1;
#endif
attribute vec4 color;
uniform vec2 passInversions;
uniform vec3 passLamp;
uniform vec4 passFogPlane;
uniform float passOpaqueDistance;
`;

const VERTEX_BODY = /* glsl */ `
mat3 passToView = mat3(modelViewMatrix);
vec3 passNormal = normalize(passToView * rigNormal);
vec3 passMirrored = reflect(normalize(mvPosition.xyz), passNormal);
passRay = mvPosition.xyz * passToView;
passStoredUv = uv;
passLightmapUv = uv1;
passVertexColor = vec4(mix(
  1.055 * pow(color.rgb, vec3(1.0 / 2.4)) - 0.055, 12.92 * color.rgb, step(color.rgb, vec3(0.0031308))), color.a);

passTint = vec4(1.0);
#ifdef PASS_VERTEX_COLOR
  passTint.rgb = abs(passInversions.x - passVertexColor.rgb);
#endif
#ifdef PASS_VERTEX_ALPHA
  passTint.a = abs(passInversions.y - color.a);
#endif
#ifdef PASS_HIGHLIGHT
  vec3 passToLamp = vec3(-0.55, 0.65, 0.75);
  #ifdef PASS_OWN_LAMP
    passToLamp = passToView * (passLamp - rigPoint);
  #endif
  passTint.a *= pow(max(0.0, dot(passMirrored, normalize(passToLamp))), 4.0);
#endif
#ifdef PASS_DISTANCE_ALPHA
  passTint.a *= min(1.0, length(mvPosition.xyz) / passOpaqueDistance);
#endif
#ifdef PASS_FOG
  // How deep in the fog the point and the eye are, and how far apart.
  passFogPlace = vec3(
    dot(vec4(rigPoint, 1.0), passFogPlane), dot(vec4(rigPoint - passRay, 1.0), passFogPlane), -mvPosition.z);
#endif

#ifdef USE_MAP
  vec3 passUv = vec3(uv, 1.0);
  #if defined(PASS_SECOND_UVS)
    passUv.xy = uv1;
  #elif defined(PASS_ENVIRONMENT)
    passUv.xy = 0.5 + (passMirrored * mat3(viewMatrix)).xy * vec2(0.5, -0.5);
  #elif defined(PASS_PROJECTED)
    passUv.xy = (passAxes * rigPoint).xy;
  #elif defined(PASS_FACING_SPRITES)
    passUv.xy = 0.5 + 0.5 * sign(spriteArm.xy) * vec2(1.0, -1.0);
  #endif
  passUv = passBeforeRipple * passUv;
  vec2 passTurns = vec2(rigPoint.x + rigPoint.z, rigPoint.y) * passRipple.z + passRipple.y;
  passUv.xy += passRipple.x * sin(passTurns * PI2);
  vMapUv = (mapTransform * passAfterRipple * passUv).xy;
#endif
`;

const FRAGMENT_HEAD = /* glsl */ `
uniform mat3 mapTransform;
uniform sampler2D passLightmap;
uniform float passCutoff;
uniform vec2 passClouds;
uniform float passFogDepth;
uniform vec4 passInClearAir;
uniform vec4 passInFog;
`;

/** A sky is infinitely far away, so its coordinates come from the direction of each fragment. */
const TEXTURE = /* glsl */ `
#if defined(PASS_SKY_BOX)
  vec3 passSide = passAxes * passRay;
  vec3 passSkyUv = vec3(0.5 + vec2(0.5, -0.5) * passSide.xy / max(passSide.z, 1e-6), 1.0);
#elif defined(PASS_CLOUDS)
  vec3 passDirection = normalize(passRay);
  float passRise = passDirection.z * passClouds.y;
  float passReach = sqrt(pow2(passRise) + passClouds.x * (2.0 * passClouds.y + passClouds.x)) - passRise;
  vec3 passOnLayer = normalize(passDirection * passReach + vec3(0.0, 0.0, passClouds.y));
  vec3 passSkyUv = passBeforeRipple * vec3(acos(passOnLayer.xy), 1.0);
  passSkyUv.xy += passRipple.x * sin((passDirection.xy + passRipple.y) * PI2);
  passSkyUv = passAfterRipple * passSkyUv;
#endif
#ifdef USE_MAP
  #if defined(PASS_SKY_BOX) || defined(PASS_CLOUDS)
    diffuseColor *= texture2D(map, (mapTransform * passSkyUv).xy);
  #else
    diffuseColor *= texture2D(map, vMapUv);
  #endif
#endif
#ifdef PASS_SKY_BOX
  if (max(abs(passSide.x), abs(passSide.y)) > passSide.z * 1.001) discard;
#endif
#ifdef PASS_LIGHTMAP
  diffuseColor.rgb *= texture2D(passLightmap, passLightmapUv).rgb;
#endif
diffuseColor *= saturate(passTint);
`;

const ALPHA_TEST = /* glsl */ `
#if defined(PASS_CUTS_OUT)${cutOutGlsl('passCutoff')}
#elif defined(PASS_KEEPS_ABOVE)
  if (diffuseColor.a < passCutoff) discard;
#endif
#ifdef PASS_KEEPS_BELOW
  if (diffuseColor.a >= passCutoff) discard;
#endif
#ifdef PASS_FOG
  float passSubmerged = passFogPlace.y < 0.0
    ? saturate(passFogPlace.x / max(passFogPlace.x - passFogPlace.y, 1e-3))
    : step(-0.1, passFogPlace.x);
  diffuseColor *= mix(passInClearAir, passInFog, sqrt(saturate(passSubmerged * passFogPlace.z / passFogDepth)));
#endif
`;

const ENCODING = /* glsl */ `
#ifndef PASS_STORED_COLORS
  #include <colorspace_fragment>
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
  const body = withDeforms(shader).replace('#include <fog_vertex>', VERTEX_BODY);
  return SHARED_HEAD + VERTEX_HEAD + body;
}

export function withPassFragment(shader: string): string {
  const body = shader
    .replace('#include <map_fragment>', TEXTURE)
    .replace('#include <alphatest_fragment>', ALPHA_TEST)
    .replace('#include <colorspace_fragment>', ENCODING)
    .replace('#include <premultiplied_alpha_fragment>', COVERAGE);
  return SHARED_HEAD + FRAGMENT_HEAD + body;
}
