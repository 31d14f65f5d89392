import { Vector3 } from 'three';
import { neighboursOf } from '../../analysis/adjacency';
import type { Geometry } from '../../asset/model/model';
import { findPart, partName } from '../../asset/model/parts';
import type { Pose } from '../../asset/pose/pose';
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

/** Names and the picked vertex and triangle, on a flat canvas over the viewport. */
export class Labels {
  private isBlank = true;
  private marked?: { geometry: Geometry; triangle: number; shown: number[] };
  /** The left, top and right of each label drawn so far. */
  private readonly taken: number[] = [];

  constructor(private readonly canvas: HTMLCanvasElement) {}

  draw(scene: ModelScene, pose: Pose, screen: Screen, view: View): void {
    const { model, overlays } = scene;
    const part = findPart(model, view.part);
    const isPicked = part?.kind === 'mesh' && (view.vertex ?? view.triangle) !== undefined;
    const isNeeded = overlays.has('names') || part?.kind === 'node' || isPicked;
    const pen = isNeeded || !this.isBlank ? this.begin(screen) : null;
    this.isBlank = !isNeeded;
    if (!pen || !isNeeded) return;

    if (isPicked) {
      const points = borrowPosedPositions(pose, part.index);
      const { geometry } = model.meshes[part.index];
      if (view.triangle !== undefined)
        this.markTriangle(pen, screen, points, geometry, view.triangle);
      if (view.vertex !== undefined) this.markVertex(pen, screen, points, view.vertex);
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

  private markVertex(pen: Pen, screen: Screen, points: Float32Array, vertex: number): void {
    if (!toPixels(screen, points, vertex * 3, place)) return;
    pen.beginPath();
    pen.arc(place.x, place.y, 4, 0, 2 * Math.PI);
    pen.fillStyle = PALETTE.selection;
    pen.stroke();
    pen.fill();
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

  private begin({ width, height }: Screen): Pen | null {
    const { canvas } = this;
    const [pixelsWide, pixelsHigh] = [
      Math.round(width * devicePixelRatio),
      Math.round(height * devicePixelRatio),
    ];
    if (canvas.width !== pixelsWide) canvas.width = pixelsWide;
    if (canvas.height !== pixelsHigh) canvas.height = pixelsHigh;
    const pen = canvas.getContext('2d');
    if (!pen) return null;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, width, height);
    pen.font = '500 11px "Inter Variable", system-ui, sans-serif';
    pen.textBaseline = 'middle';
    pen.lineJoin = 'round';
    pen.lineWidth = 3;
    pen.strokeStyle = '#14171c';
    this.taken.length = 0;
    return pen;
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
