import * as THREE from 'three';
import type { Deform, Wave } from '../../asset/model/pass';

const MAX_DEFORMS = 3;
const KINDS: Deform['kind'][] = ['wave', 'bulge', 'move', 'normals'];
const SHAPES: Wave['shape'][] = ['sine', 'triangle', 'square', 'sawtooth', 'inverse-sawtooth'];

const HEAD = /* glsl */ `
// Base, amplitude, phase and spread; a direction; and the places in KINDS and SHAPES.
uniform vec4 deformWaves[${MAX_DEFORMS}];
uniform vec3 deformDirections[${MAX_DEFORMS}];
uniform vec2 deformKinds[${MAX_DEFORMS}];
attribute vec3 spritePivot;
attribute vec4 spriteArm;

float deformShape(float shape, float turns) {
  if (shape == 1.0) return 1.0 - 4.0 * abs(fract(turns + 0.25) - 0.5);
  if (shape == 2.0) return fract(turns) < 0.5 ? 1.0 : -1.0;
  if (shape == 3.0) return fract(turns);
  if (shape == 4.0) return 1.0 - fract(turns);
  return sin(fract(turns) * 6.2831853);
}
`;

const BODY = /* glsl */ `
#if defined(PASS_FACING_SPRITES)
  rigPoint = spritePivot + normalize(vec3(spriteArm.xy, 0.0) * mat3(modelViewMatrix)) * length(spriteArm.xy);
  rigNormal = vec3(0.0, 0.0, 1.0) * mat3(modelViewMatrix);
#elif defined(PASS_AXIAL_SPRITES)
  rigPoint = spritePivot + normalize(cross(spriteArm.xyz, vec3(0.0, 0.0, 1.0) * mat3(modelViewMatrix))) * spriteArm.w;
#endif
#ifdef PASS_DEFORMS
  for (int i = 0; i < ${MAX_DEFORMS}; i++) {
    vec4 wave = deformWaves[i];
    float kind = deformKinds[i].x;
    float place = kind == 1.0 ? uv.x : rigPoint.x + rigPoint.y + rigPoint.z;
    float level = wave.x + wave.y * deformShape(deformKinds[i].y, wave.z + wave.w * place);
    if (kind == 3.0) rigNormal = normalize(rigNormal + 0.5 * wave.y * sin(rigPoint.yzx + wave.z * 6.2831853));
    else rigPoint += level * (kind == 2.0 ? deformDirections[i] : rigNormal);
  }
#endif
`;

/** For a shader that `withSkinning` has prepared. */
export function withDeforms(shader: string): string {
  return HEAD + shader.replace('rigSkin(rigPoint, rigNormal);', `$&\n${BODY}`);
}

/** The uniforms that all passes of a material share. */
export class DeformUniforms {
  readonly uniforms = {
    deformWaves: { value: new Float32Array(MAX_DEFORMS * 4) },
    deformDirections: { value: new Float32Array(MAX_DEFORMS * 3) },
    deformKinds: { value: new Float32Array(MAX_DEFORMS * 2) },
  };

  constructor(private readonly deforms: Deform[] = []) {
    const { deformWaves, deformDirections, deformKinds } = this.uniforms;
    deforms.slice(0, MAX_DEFORMS).forEach((deform, i) => {
      const { base, amplitude, shape } = deform.wave;
      deformWaves.value.set([base, amplitude, 0, 'spread' in deform ? deform.spread : 0], i * 4);
      deformKinds.value.set([KINDS.indexOf(deform.kind), SHAPES.indexOf(shape)], i * 2);
      if (deform.kind === 'move') deformDirections.value.set(deform.direction, i * 3);
    });
  }

  update(time: number): void {
    for (let i = 0; i < this.deforms.length; i++) {
      const { phase, frequency } = this.deforms[i].wave;
      this.uniforms.deformWaves.value[i * 4 + 2] = (phase + frequency * time) % 1;
    }
  }
}

interface Corner {
  vertex: number;
  point: THREE.Vector3;
}

type Placement = (corner: Corner, pivot: THREE.Vector3, arm: number[]) => void;

/** The engines make a square of the quad's size. `corners` go round it. */
function placeFacing(corners: Corner[], place: Placement): void {
  const centre = new THREE.Vector3();
  for (const { point } of corners) centre.addScaledVector(point, 1 / 4);
  const half = corners[0].point.distanceTo(centre) * Math.SQRT1_2;
  corners.forEach((corner, i) => {
    place(corner, centre, [i < 2 ? -half : half, i === 0 || i === 3 ? half : -half, 0, 0]);
  });
}

/** The two short edges turn about their middles. */
function placeAxial(corners: Corner[], place: Placement): void {
  const [a, b, c, d] = corners;
  const isFirstShort = a.point.distanceTo(b.point) <= b.point.distanceTo(c.point);
  const edges = isFirstShort
    ? [
        [a, b],
        [c, d],
      ]
    : [
        [b, c],
        [d, a],
      ];
  const middles = edges.map(([from, to]) => from.point.clone().lerp(to.point, 0.5));
  const axis = middles[1].clone().sub(middles[0]);
  edges.forEach(([from, to], end) => {
    const half = (from.point.distanceTo(to.point) / 2) * (end === 0 ? 1 : -1);
    place(from, middles[end], [...axis, -half]);
    place(to, middles[end], [...axis, half]);
  });
}

/** The four vertices of two triangles, in the order and the direction of the first. */
function quadAt(indices: ArrayLike<number>, first: number): number[] | undefined {
  const own = [0, 1, 2].map((i) => indices[first + i]);
  const other = [3, 4, 5].map((i) => indices[first + i]);
  const lone = own.findIndex((vertex) => !other.includes(vertex));
  const opposite = other.filter((vertex) => !own.includes(vertex));
  if (lone < 0 || opposite.length !== 1) return undefined;
  return [own[lone], own[(lone + 1) % 3], opposite[0], own[(lone + 2) % 3]];
}

/** Tells each vertex about which point it turns to the camera. What is no quad shrinks to nothing. */
export function setSpriteAttributes(
  geometry: THREE.BufferGeometry,
  kind: 'facing' | 'axial',
): void {
  const { position } = geometry.attributes;
  const attribute = (name: string, width: number) => {
    if (!geometry.hasAttribute(name)) {
      geometry.setAttribute(
        name,
        new THREE.BufferAttribute(new Float32Array(position.count * width), width),
      );
    }
    geometry.attributes[name].needsUpdate = true;
    return geometry.attributes[name].array;
  };
  const [pivots, arms] = [attribute('spritePivot', 3), attribute('spriteArm', 4)];
  const place: Placement = ({ vertex }, pivot, arm) => {
    pivot.toArray(pivots, vertex * 3);
    arms.set(arm, vertex * 4);
  };
  const indices = geometry.index?.array ?? [];
  for (let first = 0; first + 6 <= indices.length; first += 6) {
    const corners = quadAt(indices, first)?.map((vertex) => ({
      vertex,
      point: new THREE.Vector3().fromBufferAttribute(position, vertex),
    }));
    if (corners) (kind === 'facing' ? placeFacing : placeAxial)(corners, place);
  }
}
