import * as THREE from 'three';
import type { Look } from '../../asset/model/effect';

const VERTEX_SHADER = `
attribute vec4 tint;
attribute vec2 plain;
uniform mat3 mapTransform;
varying vec2 vMapUv;
varying vec2 vPlain;
varying vec4 vTint;
void main() {
  vMapUv = (mapTransform * vec3(uv, 1.0)).xy;
  vPlain = plain;
  vTint = tint;
  gl_Position = projectionMatrix * viewMatrix * vec4(position, 1.0);
}`;

/** The colour leaves in sRGB, already multiplied by its alpha. */
const FRAGMENT_SHADER = `
uniform sampler2D map;
uniform bool hasMap;
varying vec2 vMapUv;
varying vec2 vPlain;
varying vec4 vTint;
void main() {
  float falloff = max(0.0, 1.0 - length(vPlain));
  vec4 plain = vec4(1.0, 1.0, 1.0, 0.6 * falloff * falloff);
  vec4 color = vTint * (hasMap ? linearToOutputTexel(texture2D(map, vMapUv)) : plain);
  gl_FragColor = vec4(color.rgb * color.a, color.a);
}`;

/** Only `blend` writes the canvas's alpha, or black texels would cover the page's backdrop. */
const KEEP_ALPHA = { blendSrcAlpha: THREE.ZeroFactor, blendDstAlpha: THREE.OneFactor };
const BLENDS: Record<Look['blend'], THREE.MaterialParameters> = {
  blend: { blendSrc: THREE.OneFactor, blendDst: THREE.OneMinusSrcAlphaFactor },
  add: { blendSrc: THREE.OneFactor, blendDst: THREE.OneFactor, ...KEEP_ALPHA },
  multiply: {
    blendSrc: THREE.DstColorFactor,
    blendDst: THREE.OneMinusSrcAlphaFactor,
    ...KEEP_ALPHA,
  },
};

/** Draws the quads of effects, with a soft plain sprite while it has no texture. */
export class EffectMaterial extends THREE.ShaderMaterial {
  constructor(blend: Look['blend']) {
    super({
      ...BLENDS[blend],
      blending: THREE.CustomBlending,
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      uniforms: {
        map: { value: null },
        hasMap: { value: false },
        mapTransform: { value: new THREE.Matrix3() },
      },
      transparent: true,
      depthWrite: false,
      side: THREE.DoubleSide,
      forceSinglePass: true,
    });
  }

  setTexture(texture: THREE.Texture | null): void {
    this.uniforms.map.value = texture;
    this.uniforms.hasMap.value = texture !== null;
    if (texture) this.uniforms.mapTransform.value = texture.matrix;
  }
}
