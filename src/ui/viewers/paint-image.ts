import type { Placement } from './use-pan-zoom';

export interface Picture {
  bitmap: ImageBitmap;
  /** The size of the top level, at which every mip is shown. */
  width: number;
  height: number;
  /** Triangle edges in UV space. */
  uvLayout?: Path2D;
}

const CHECKER_PIXELS = 8;

function checkerboard(pen: CanvasRenderingContext2D): CanvasPattern | string {
  const tile = new OffscreenCanvas(CHECKER_PIXELS * 2, CHECKER_PIXELS * 2);
  const tilePen = tile.getContext('2d');
  if (!tilePen) return '#888';
  tilePen.fillStyle = '#a8a8a8';
  tilePen.fillRect(0, 0, tile.width, tile.height);
  tilePen.fillStyle = '#7c7c7c';
  for (const at of [0, CHECKER_PIXELS]) tilePen.fillRect(at, at, CHECKER_PIXELS, CHECKER_PIXELS);
  return pen.createPattern(tile, 'repeat') ?? '#888';
}

export function paintImage(
  canvas: HTMLCanvasElement,
  picture: Picture,
  { x, y, zoom }: Placement,
): void {
  canvas.width = Math.round(canvas.clientWidth * devicePixelRatio);
  canvas.height = Math.round(canvas.clientHeight * devicePixelRatio);
  const pen = canvas.getContext('2d');
  if (!pen) return;
  const { bitmap, uvLayout } = picture;
  const [width, height] = [picture.width * zoom, picture.height * zoom];
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.translate(Math.round(x), Math.round(y));
  pen.fillStyle = checkerboard(pen);
  pen.fillRect(0, 0, width, height);
  // Magnified texels stay square.
  pen.imageSmoothingEnabled = width < bitmap.width;
  pen.imageSmoothingQuality = 'high';
  pen.drawImage(bitmap, 0, 0, width, height);
  if (!uvLayout) return;

  const edges = new Path2D();
  edges.addPath(uvLayout, new DOMMatrix().scale(width, height));
  pen.strokeStyle = '#ffa028';
  pen.lineWidth = 1 / devicePixelRatio;
  pen.stroke(edges);
}
