import { Color, DoubleSide, ShaderMaterial, type Texture } from 'three';
import type { Geometry } from '../../asset/model/model';
import { SKINNING_GLSL, skinningDefines, skinningUniforms, type Skinning } from './skinning';

/**
 * `lines` is the flat colour of a wireframe, `wireframe` the plain fill under it, and `shadow`
 * the nearness to the floor from which the ground shadow is made.
 */
export type DiagnosticMode =
  'wireframe' | 'normals' | 'uv' | 'colors' | 'weights' | 'backfaces' | 'lines' | 'shadow';

const VERTEX_SHADER = /* glsl */ `
  ${SKINNING_GLSL}
  uniform float heatJoint;
  varying vec3 vNormal;
  varying vec2 vUv;
  varying vec3 vTint;
  varying float vHeat;

  void main() {
    vec3 point = position;
    vec3 direction = normal;
    rigSkin(point, direction);
    vNormal = normalMatrix * direction;
    vUv = uv;
    vTint = vec3(0.5);
    #ifdef USE_COLOR_ALPHA
      vTint = color.rgb;
    #endif
    vHeat = 0.0;
    #if defined(MODE_WEIGHTS) && defined(RIG_INFLUENCES)
      for (int slot = 0; slot < RIG_INFLUENCES; slot++) {
        vec2 influence = rigInfluence(slot);
        if (influence.x == heatJoint) vHeat += influence.y;
      }
    #endif
    gl_Position = projectionMatrix * modelViewMatrix * vec4(point, 1.0);
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform sampler2D checker;
  uniform vec3 lineColor;
  uniform float opacity;
  varying vec3 vNormal;
  varying vec2 vUv;
  varying vec3 vTint;
  varying float vHeat;

  // Blue through green to red, as in weight painting tools.
  vec3 heat(float weight) {
    if (weight <= 0.0) return vec3(0.03, 0.04, 0.16);
    vec3 ramp = vec3(4.0 * weight - 2.0, 2.0 - abs(4.0 * weight - 2.0), 2.0 - 4.0 * weight);
    return clamp(ramp, 0.0, 1.0);
  }

  void main() {
    vec3 normal = normalize(vNormal);
    float shade = 0.35 + 0.65 * abs(dot(normal, normalize(vec3(-0.3, 0.4, 1.0))));
    #if defined(MODE_LINES)
      vec3 color = lineColor;
    #elif defined(MODE_NORMALS)
      // Back faces are dark red, which shows reversed triangles. The ramp is meant as sRGB.
      vec3 color = gl_FrontFacing ? pow(normal * 0.5 + 0.5, vec3(2.2)) : vec3(0.3, 0.01, 0.01);
    #elif defined(MODE_SHADOW)
      vec3 color = pow(vec3(1.0 - gl_FragCoord.z), vec3(14.0, 1.2, 1.0));
    #elif defined(MODE_BACKFACES)
      vec3 color = (gl_FrontFacing ? vec3(0.2, 0.36, 0.7) : vec3(0.9, 0.03, 0.03)) * shade;
    #elif defined(MODE_UV)
      vec3 color = texture2D(checker, vUv).rgb * shade;
    #elif defined(MODE_COLORS)
      vec3 color = vTint;
    #elif defined(MODE_WEIGHTS)
      vec3 color = heat(vHeat) * shade;
    #else
      vec3 color = vec3(0.55, 0.57, 0.6) * shade;
    #endif
    gl_FragColor = vec4(color, opacity);
    #include <colorspace_fragment>
  }
`;

/** The views that show a mesh's data instead of its material. */
export class DiagnosticMaterial extends ShaderMaterial {
  readonly lineColor = new Color();
  readonly heatJoint = { value: -1 };
  readonly alpha = { value: 1 };

  constructor(mode: DiagnosticMode, geometry: Geometry, skinning?: Skinning, checker?: Texture) {
    super({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      defines: { [`MODE_${mode.toUpperCase()}`]: 1, ...skinningDefines(skinning) },
      side: DoubleSide,
      vertexColors: mode === 'colors' && !!geometry.colors,
      wireframe: mode === 'lines',
      transparent: mode === 'lines',
      depthWrite: mode !== 'lines',
    });
    this.uniforms = {
      ...skinningUniforms(skinning),
      checker: { value: checker ?? null },
      lineColor: { value: this.lineColor },
      heatJoint: this.heatJoint,
      opacity: this.alpha,
    };
  }
}
