import { mat2d } from 'gl-matrix';
import * as THREE from 'three';
import { linearToSrgb } from '../../asset/model/material';
import {
  levelAt,
  applyUvStep,
  textureSlotAt,
  type BlendFactor,
  type Pass,
} from '../../asset/model/pass';
import { framesOf, setUvMatrix, WHITE } from './pass-state';
import type { Surface } from './surface-material';

/** Each takes a texture unit. */
const MAX_OVERLAYS = 4;

type Weights = [one: number, source: number, destination: number, sourceAlpha: number];

/** Blend factors as weighted sums, so that one shader serves all. A solid pass leaves alpha at 1. */
const WEIGHTS: Record<BlendFactor, Weights> = {
  zero: [0, 0, 0, 0],
  one: [1, 0, 0, 0],
  'src-color': [0, 1, 0, 0],
  'one-minus-src-color': [1, -1, 0, 0],
  'dst-color': [0, 0, 1, 0],
  'one-minus-dst-color': [1, 0, -1, 0],
  'src-alpha': [0, 0, 0, 1],
  'one-minus-src-alpha': [1, 0, 0, -1],
  'dst-alpha': [1, 0, 0, 0],
  'one-minus-dst-alpha': [0, 0, 0, 0],
  'src-alpha-saturate': [0, 0, 0, 0],
};

/** What a vertex's colour or alpha is added to, and multiplied by. */
const VERTEX_USES = { none: [1, 0], stored: [0, 1], inverted: [1, -1] };

function isSolid({ blend, alphaTest, lit, coordinates }: Pass): boolean {
  return !blend && !alphaTest && !lit && coordinates.kind !== 'sky-box';
}

function canOverlay(pass: Pass): boolean {
  const { blend, coordinates, uvSteps } = pass;
  const hasPlainUvs =
    coordinates.kind === 'stored' && uvSteps.every(({ kind }) => kind !== 'ripple');
  const hasPlainAlpha =
    !pass.alphaTest && !pass.highlightAlpha && pass.opaqueDistance === undefined;
  return !!blend && hasPlainUvs && hasPlainAlpha && !pass.lit && !pass.fog;
}

/**
 * The passes of each draw call. What lies below a pass over a solid one is known, so the solid
 * one's shader can blend it in.
 */
export function drawsOf(passes: Pass[]): Pass[][] {
  const draws: Pass[][] = [];
  for (const pass of passes) {
    const last = draws.at(-1);
    if (last && last.length <= MAX_OVERLAYS && isSolid(last[0]) && canOverlay(pass))
      last.push(pass);
    else draws.push([pass]);
  }
  return draws;
}

const FRAGMENT_HEAD = /* glsl */ `
struct Overlay {
  mat3 uvMatrix;
  float uvSet;
  vec4 color;
  vec4 vertexUse;
  vec4 source;
  vec4 destination;
};
uniform Overlay overlays[PASS_OVERLAYS];
uniform sampler2D overlayMaps[PASS_OVERLAYS];

vec3 overlaid(vec3 below, Overlay overlay, sampler2D overlayMap) {
  vec3 place = overlay.uvMatrix * vec3(mix(passStoredUv, passLightmapUv, overlay.uvSet), 1.0);
  vec4 tint = overlay.vertexUse.xxxz + overlay.vertexUse.yyyw * passVertexColor;
  vec4 own = clamp(overlay.color * texture2D(overlayMap, place.xy) * clamp(tint, 0.0, 1.0), 0.0, 1.0);
  mat4x3 terms = mat4x3(vec3(1.0), own.rgb, below, own.aaa);
  return clamp(own.rgb * (terms * overlay.source) + below * (terms * overlay.destination), 0.0, 1.0);
}
`;

const uvMatrix = new Float32Array(6);

/** The passes that are blended in over a solid one, in its shader. */
export class PassOverlays {
  readonly uniforms;
  private frames: THREE.Texture[][] = [];

  constructor(
    private readonly passes: Pass[],
    private readonly surface: Surface,
    showsBakedLight: boolean,
  ) {
    const { colors, uvs } = surface.geometry;
    const overlays = passes.map(({ coordinates, vertexColor, vertexAlpha }) => {
      const usesColors = colors && (showsBakedLight || vertexColor !== 'stored');
      return {
        uvMatrix: new THREE.Matrix3(),
        uvSet: coordinates.kind === 'stored' && uvs.length > 1 ? coordinates.set : 0,
        color: new THREE.Vector4(),
        vertexUse: [
          ...VERTEX_USES[(usesColors && vertexColor) || 'none'],
          ...VERTEX_USES[(colors && vertexAlpha) || 'none'],
        ],
        source: WEIGHTS.zero,
        destination: WEIGHTS.one,
      };
    });
    const maps = passes.map((): THREE.Texture => WHITE);
    this.uniforms = { overlays: { value: overlays }, overlayMaps: { value: maps } };
  }

  addTo(fragmentShader: string): string {
    if (this.passes.length === 0) return fragmentShader;
    const steps = this.passes.map(
      (_, i) =>
        `gl_FragColor.rgb = overlaid(saturate(gl_FragColor.rgb), overlays[${i}], overlayMaps[${i}]);`,
    );
    return fragmentShader
      .replace(
        'void main()',
        `${FRAGMENT_HEAD}
$&`,
      )
      .replace('#include <dithering_fragment>', steps.join('\n'));
  }

  bindTextures(): void {
    this.frames = this.passes.map((pass) => framesOf(pass, this.surface, false));
    this.passes.forEach(({ textures, blend = ['zero', 'one'] }, i) => {
      // White in place of a missing overlay would wash out the passes below it.
      const isMissing = textures.length > 0 && this.frames[i].length === 0;
      const overlay = this.uniforms.overlays.value[i];
      overlay.source = WEIGHTS[isMissing ? 'zero' : blend[0]];
      overlay.destination = WEIGHTS[isMissing ? 'one' : blend[1]];
    });
  }

  update(factors: Float32Array, at: number, time: number): void {
    const { overlays, overlayMaps } = this.uniforms;
    for (let i = 0; i < this.passes.length; i++) {
      const pass = this.passes[i];
      const { color, uvMatrix: matrix } = overlays.value[i];
      const level = levelAt(pass.colorWave, time);
      for (let c = 0; c < 3; c++) {
        color.setComponent(c, pass.color[c] * level * linearToSrgb(factors[at + c]));
      }
      color.w = pass.color[3] * levelAt(pass.alphaWave, time) * factors[at + 3];

      const texture = this.frames[i].at(textureSlotAt(pass, time)) ?? WHITE;
      overlayMaps.value[i] = texture;
      mat2d.identity(uvMatrix);
      for (const step of pass.uvSteps) applyUvStep(uvMatrix, step, time);
      setUvMatrix(matrix, uvMatrix).premultiply(texture.matrix);
    }
  }
}
