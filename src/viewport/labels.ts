import { Vector3 } from 'three';
import type { Pose } from '../asset/pose';
import { findPart, partName } from '../state/parts';
import type { View } from '../state/view';
import type { ModelScene } from './model-scene';
import { PALETTE } from './palette';
import { toPixels, type Screen } from './picking';
import { borrowPosedPositions } from './posed-bounds';

const LINE_HEIGHT = 14;
const GAP = 7;
const place = new Vector3();

/** Names and the picked vertex, on a flat canvas over the viewport. */
export class Labels {
  private isBlank = true;
  /** The left, top and right of each label drawn so far. */
  private readonly taken: number[] = [];

  constructor(private readonly canvas: HTMLCanvasElement) {}

  draw(scene: ModelScene, pose: Pose, screen: Screen, view: View): void {
    const { model, overlays } = scene;
    const part = findPart(model, view.part);
    const vertex = part?.kind === 'mesh' ? view.vertex : undefined;
    const isNeeded = overlays.has('names') || part?.kind === 'node' || vertex !== undefined;
    const pen = isNeeded || !this.isBlank ? this.begin(screen) : null;
    this.isBlank = !isNeeded;
    if (!pen || !isNeeded) return;

    if (
      part &&
      vertex !== undefined &&
      toPixels(screen, borrowPosedPositions(pose, part.index), vertex * 3, place)
    ) {
      pen.beginPath();
      pen.arc(place.x, place.y, 4, 0, 2 * Math.PI);
      pen.fillStyle = PALETTE.selection;
      pen.stroke();
      pen.fill();
      this.write(pen, `vertex ${vertex}`, PALETTE.selection);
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

  private begin({ width, height }: Screen): CanvasRenderingContext2D | null {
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
  private write(pen: CanvasRenderingContext2D, text: string, color: string): void {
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
