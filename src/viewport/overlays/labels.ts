import { vec3 } from 'gl-matrix';
import { Vector3 } from 'three';
import { neighboursOf } from '../../analysis/adjacency';
import { basisMatrix } from '../../asset/model/conventions';
import type { Conventions, Geometry } from '../../asset/model/model';
import { findPart, partName } from '../../asset/model/parts';
import type { Vec3 } from '../../asset/model/vectors';
import type { Bounds } from '../../asset/pose/measure';
import type { Pose } from '../../asset/pose/pose';
import { describeLength } from '../../state/view/ruler';
import type { View } from '../../state/view/view';
import type { ModelScene } from '../scene/model-scene';
import { toPixels, type Screen } from '../scene/picking';
import { borrowPosedPositions } from '../scene/posed-bounds';
import { PALETTE } from './palette';

const LINE_HEIGHT = 14;
const GAP = 7;
const NEIGHBOUR_COLOR = '#4cc9f0';
const place = new Vector3();

type Pen = CanvasRenderingContext2D;

/** Names, lengths and the picked vertex and triangle, on a flat canvas over the viewport. */
export class Labels {
  isBlank = true;
  private marked?: { geometry: Geometry; triangle: number; shown: number[] };
  /** The left, top and right of each label drawn so far. */
  private readonly taken: number[] = [];

  constructor(private readonly canvas: HTMLCanvasElement) {}

  draw(scene: ModelScene, pose: Pose, screen: Screen, view: View, scale = devicePixelRatio): void {
    const { model, overlays, bounds } = scene;
    const part = findPart(model, view.part);
    const isPicked = part?.kind === 'mesh' && (view.vertex ?? view.triangle) !== undefined;
    const cloud = part?.kind === 'helper' && view.vertex !== undefined && model.helpers[part.index];
    const isNeeded =
      overlays.has('names') ||
      part?.kind === 'node' ||
      isPicked ||
      !!cloud ||
      !!bounds ||
      !!view.ruler?.length;
    const pen = isNeeded || !this.isBlank ? this.begin(screen, scale) : null;
    this.isBlank = !isNeeded;
    if (!pen || !isNeeded) return;

    if (view.ruler) this.markRuler(pen, screen, view.ruler, model.conventions);
    if (bounds && !bounds.isEmpty) this.markSize(pen, screen, bounds, model.conventions);
    if (isPicked) {
      const points = borrowPosedPositions(pose, part.index);
      const { geometry } = model.meshes[part.index];
      if (view.triangle !== undefined)
        this.markTriangle(pen, screen, points, geometry, view.triangle);
      if (view.vertex !== undefined) this.markVertex(pen, screen, points, view.vertex);
    }
    if (cloud && view.vertex !== undefined) {
      const stored = cloud.lines.subarray(view.vertex * 3);
      const point = vec3.transformMat4(vec3.create(), stored, pose.worldMatrices[cloud.node]);
      this.markVertex(pen, screen, point, view.vertex, 0);
    }
    const writeNode = (index: number, color: string) => {
      if (!toPixels(screen, pose.worldMatrices[index], 12, place)) return;
      this.write(pen, partName(model, { kind: 'node', index }), color);
    };
    if (part?.kind === 'node') writeNode(part.index, PALETTE.selection);
    if (!overlays.has('names')) return;
    const showsAll = !overlays.has('skeleton') && !overlays.has('tags');
    model.nodes.forEach(({ kind }, index) => {
      const overlay = kind === 'bone' ? 'skeleton' : kind === 'tag' ? 'tags' : undefined;
      if (overlay && (showsAll || overlays.has(overlay))) writeNode(index, '#ffffff');
    });
  }

  private markRuler(pen: Pen, screen: Screen, ends: Vec3[], { metresPerUnit }: Conventions): void {
    pen.beginPath();
    for (const end of ends) if (toPixels(screen, end, 0, place)) pen.lineTo(place.x, place.y);
    pen.stroke();
    pen.save();
    pen.lineWidth = 1.5;
    pen.strokeStyle = PALETTE.selection;
    pen.stroke();
    pen.restore();
    for (const end of ends) if (toPixels(screen, end, 0, place)) this.markPoint(pen);
    if (ends.length < 2) return;
    const [a, b] = ends.map((end) => new Vector3(...end));
    const text = describeLength(a.distanceTo(b), metresPerUnit);
    if (toPixels(screen, a.lerp(b, 0.5).toArray(), 0, place)) this.writeTag(pen, screen, text);
  }

  /** Writes each side's length at the middle of an edge, under the name of the file's own axis. */
  private markSize(
    pen: Pen,
    screen: Screen,
    { min, max, center, size }: Bounds,
    conventions: Conventions,
  ): void {
    const basis = basisMatrix(conventions);
    const eye = screen.camera.position.toArray();
    const near = eye.map((value, axis) => (value > center[axis] ? max : min)[axis]);
    const middles = [
      [center[0], min[1], near[2]],
      [near[0], center[1], min[2] + max[2] - near[2]],
      [near[0], min[1], center[2]],
    ];
    middles.forEach((middle, axis) => {
      const own = [0, 1, 2].findIndex((column) => basis[column * 4 + axis] !== 0);
      const text = `${'XYZ'[own]} ${describeLength(size[axis], conventions.metresPerUnit, true)}`;
      if (toPixels(screen, middle, 0, place)) this.writeTag(pen, screen, text);
    });
  }

  private markPoint(pen: Pen): void {
    pen.beginPath();
    pen.arc(place.x, place.y, 4, 0, 2 * Math.PI);
    pen.fillStyle = PALETTE.selection;
    pen.stroke();
    pen.fill();
  }

  private markVertex(
    pen: Pen,
    screen: Screen,
    points: ArrayLike<number>,
    vertex: number,
    at = vertex * 3,
  ): void {
    if (!toPixels(screen, points, at, place)) return;
    this.markPoint(pen);
    this.write(pen, `vertex ${vertex}`, PALETTE.selection);
  }

  private markTriangle(
    pen: Pen,
    screen: Screen,
    points: Float32Array,
    geometry: Geometry,
    triangle: number,
  ): void {
    if (this.marked?.geometry !== geometry || this.marked.triangle !== triangle) {
      const neighbours = neighboursOf(geometry, triangle).filter((other) => other >= 0);
      this.marked = { geometry, triangle, shown: [...neighbours, triangle] };
    }
    pen.save();
    pen.lineWidth = 1.5;
    for (const shown of this.marked.shown) {
      pen.beginPath();
      for (let corner = shown * 3; corner < shown * 3 + 3; corner++) {
        if (toPixels(screen, points, geometry.indices[corner] * 3, place))
          pen.lineTo(place.x, place.y);
      }
      pen.closePath();
      pen.strokeStyle = shown === triangle ? '#ffffff' : NEIGHBOUR_COLOR;
      pen.fillStyle = `${pen.strokeStyle}55`;
      pen.fill();
      pen.stroke();
    }
    pen.restore();
  }

  private begin({ width, height }: Screen, scale: number): Pen | null {
    const { canvas } = this;
    const [pixelsWide, pixelsHigh] = [Math.round(width * scale), Math.round(height * scale)];
    if (canvas.width !== pixelsWide) canvas.width = pixelsWide;
    if (canvas.height !== pixelsHigh) canvas.height = pixelsHigh;
    const pen = canvas.getContext('2d');
    if (!pen) return null;
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.clearRect(0, 0, width, height);
    pen.font = '500 11px "Inter Variable", system-ui, sans-serif';
    pen.textBaseline = 'middle';
    pen.lineJoin = 'round';
    pen.lineWidth = 3;
    pen.strokeStyle = '#14171c';
    this.taken.length = 0;
    return pen;
  }

  /** Writes on a plate at `place`, as far as that keeps it in sight. */
  private writeTag(pen: Pen, screen: Screen, text: string): void {
    const width = pen.measureText(text).width + 2 * GAP;
    const left = Math.max(0, Math.min(place.x - width / 2, screen.width - width));
    pen.beginPath();
    pen.roundRect(left, place.y - 9, width, 18, 5);
    pen.fillStyle = '#14171ce0';
    pen.fill();
    pen.fillStyle = '#ffffff';
    pen.fillText(text, left + GAP, place.y + 0.5);
  }

  /** Writes beside `place`, unless that would cover an earlier label. */
  private write(pen: Pen, text: string, color: string): void {
    const { taken } = this;
    const left = place.x + GAP;
    const right = left + pen.measureText(text).width;
    for (let i = 0; i < taken.length; i += 3) {
      if (left < taken[i + 2] && right > taken[i] && Math.abs(place.y - taken[i + 1]) < LINE_HEIGHT)
        return;
    }
    taken.push(left, place.y, right);
    pen.fillStyle = color;
    pen.strokeText(text, left, place.y);
    pen.fillText(text, left, place.y);
  }
}
