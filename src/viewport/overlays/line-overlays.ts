import * as THREE from 'three';
import type { Pose } from '../../asset/pose/pose';
import { placedByPose } from '../scene/mesh-object';
import { PALETTE } from './palette';

type Lines = THREE.LineSegments<THREE.BufferGeometry, THREE.LineBasicMaterial>;

/** Lines between pairs of `points`, drawn through the model unless `depthTest`. */
export function createLines(points: Float32Array, color: string, depthTest = false): Lines {
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute('position', new THREE.BufferAttribute(points, 3));
  const material = new THREE.LineBasicMaterial({
    color,
    depthTest,
    transparent: true,
    toneMapped: false,
  });
  const lines = placedByPose(new THREE.LineSegments(geometry, material));
  lines.renderOrder = 11;
  return lines;
}

export function disposeLines({
  geometry,
  material,
}: Pick<Lines, 'geometry'> & { material: THREE.Material }): void {
  geometry.dispose();
  material.dispose();
}

const FLOATS_PER_NODE = 18;

/** A red, green and blue axis at each of some nodes. */
export class AxesOverlay {
  readonly lines: Lines;
  private nodes: readonly number[] = [];
  private readonly points: Float32Array;

  constructor(capacity: number) {
    this.points = new Float32Array(capacity * FLOATS_PER_NODE);
    this.lines = createLines(this.points, '#ffffff');
    const triad = PALETTE.axes.flatMap((axis) => {
      const color = new THREE.Color(axis).toArray();
      return [...color, ...color];
    });
    const colors = this.points.map((_, i) => triad[i % FLOATS_PER_NODE]);
    this.lines.geometry.setAttribute('color', new THREE.BufferAttribute(colors, 3));
    this.lines.material.vertexColors = true;
  }

  show(nodes: readonly number[]): void {
    this.nodes = nodes;
    this.lines.visible = nodes.length > 0;
    this.lines.geometry.setDrawRange(0, nodes.length * 6);
  }

  update({ worldMatrices }: Pose, length: number): void {
    for (let i = 0; i < this.nodes.length; i++) {
      const m = worldMatrices[this.nodes[i]];
      for (let axis = 0; axis < 3; axis++) {
        const column = axis * 4;
        const size = Math.sqrt(m[column] ** 2 + m[column + 1] ** 2 + m[column + 2] ** 2) || 1;
        const at = i * FLOATS_PER_NODE + axis * 6;
        for (let c = 0; c < 3; c++) {
          this.points[at + c] = m[12 + c];
          this.points[at + 3 + c] = m[12 + c] + (m[column + c] * length) / size;
        }
      }
    }
    this.lines.geometry.attributes.position.needsUpdate = true;
  }
}
