import * as THREE from 'three';
import type { Bounds } from '../../asset/pose/measure';
import { radiusOf } from '../scene/posed-bounds';
import { PALETTE } from './palette';

const VERTEX_SHADER = /* glsl */ `
  varying vec2 vPlace;
  varying vec2 vFromCentre;

  void main() {
    vec4 world = modelMatrix * vec4(position, 1.0);
    vPlace = world.xz;
    vFromCentre = position.xz;
    gl_Position = projectionMatrix * viewMatrix * world;
  }
`;

const FRAGMENT_SHADER = /* glsl */ `
  uniform float spacing;
  uniform vec3 lineColor;
  uniform vec3 alongX;
  uniform vec3 alongZ;
  varying vec2 vPlace;
  varying vec2 vFromCentre;

  // Lines one pixel wide, which fade out before they crowd into a moiré.
  float lines(float step) {
    vec2 cell = vPlace / step;
    vec2 pixel = fwidth(cell);
    vec2 line = 1.0 - min(abs(fract(cell - 0.5) - 0.5) / pixel, 1.0);
    line *= 1.0 - smoothstep(0.08, 0.35, pixel);
    return max(line.x, line.y);
  }

  void main() {
    vec2 axis = 1.0 - min(abs(vPlace) / (1.2 * fwidth(vPlace)), 1.0);
    float alpha = max(max(0.2 * lines(spacing), 0.42 * lines(spacing * 10.0)), 0.75 * max(axis.x, axis.y));
    vec3 color = axis.y > 0.0 ? alongX : axis.x > 0.0 ? alongZ : lineColor;
    gl_FragColor = vec4(color, alpha * (1.0 - smoothstep(0.15, 1.0, length(vFromCentre))));
    #include <colorspace_fragment>
  }
`;

/** How far the grid reaches, in radii of the model. */
export const GRID_REACH = 3;

/** A floor ruled in powers of ten of the file's unit. */
export class Grid extends THREE.Mesh<THREE.PlaneGeometry, THREE.ShaderMaterial> {
  constructor() {
    const material = new THREE.ShaderMaterial({
      vertexShader: VERTEX_SHADER,
      fragmentShader: FRAGMENT_SHADER,
      transparent: true,
      depthWrite: false,
      side: THREE.DoubleSide,
      forceSinglePass: true,
    });
    super(new THREE.PlaneGeometry(2, 2).rotateX(-Math.PI / 2), material);
    this.renderOrder = -1;
    this.frustumCulled = false;
    this.matrixAutoUpdate = false;
    material.uniforms = {
      spacing: { value: 1 },
      lineColor: { value: new THREE.Color(PALETTE.grid) },
      alongX: { value: new THREE.Color() },
      alongZ: { value: new THREE.Color() },
    };
  }

  /** The side of a square, in the file's unit. */
  get spacing(): number {
    return this.material.uniforms.spacing.value as number;
  }

  /** Lies at the origin or, if the model reaches below that, under it. `basis` is the file's. */
  fit(bounds: Bounds, basis: Float32Array): void {
    const radius = radiusOf(bounds);
    const [x, , z] = bounds.center;
    const lowest = bounds.isEmpty ? 0 : bounds.min[1];
    const floor = lowest > radius * GRID_REACH ? lowest : Math.min(0, lowest);
    this.position.set(x, floor - radius * 0.002, z);
    this.scale.setScalar(radius * GRID_REACH);
    this.updateMatrix();

    const colorAlong = (row: number) =>
      PALETTE.axes[[0, 1, 2].findIndex((axis) => basis[axis * 4 + row] !== 0)];
    const { uniforms } = this.material;
    uniforms.spacing.value = 10 ** Math.round(Math.log10(radius / 6));
    uniforms.alongX.value = new THREE.Color(colorAlong(0));
    uniforms.alongZ.value = new THREE.Color(colorAlong(2));
  }
}
