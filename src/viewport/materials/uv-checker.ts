import { CanvasTexture, RepeatWrapping, SRGBColorSpace, type Texture } from 'three';

const CELLS = 8;
const CELL_PIXELS = 128;

/** Lettered cells, so that a mirrored or turned island shows at once. A1 is the top left. */
export function createUvChecker(): Texture {
  const canvas = document.createElement('canvas');
  canvas.width = canvas.height = CELLS * CELL_PIXELS;
  const pen = canvas.getContext('2d');
  for (let cell = 0; pen && cell < CELLS * CELLS; cell++) {
    const [column, row] = [cell % CELLS, Math.floor(cell / CELLS)];
    const isLight = (column + row) % 2 === 0;
    pen.fillStyle = `hsl(${(row * 360) / CELLS} 55% ${isLight ? 76 : 42}%)`;
    pen.fillRect(column * CELL_PIXELS, row * CELL_PIXELS, CELL_PIXELS, CELL_PIXELS);
    pen.fillStyle = isLight ? '#1a1a1a' : '#ffffff';
    pen.font = `600 ${CELL_PIXELS * 0.42}px sans-serif`;
    pen.textAlign = 'center';
    pen.textBaseline = 'middle';
    const label = `${String.fromCharCode(65 + row)}${column + 1}`;
    pen.fillText(label, (column + 0.5) * CELL_PIXELS, (row + 0.5) * CELL_PIXELS);
  }
  const texture = new CanvasTexture(canvas);
  texture.flipY = false;
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.colorSpace = SRGBColorSpace;
  texture.anisotropy = 4;
  return texture;
}
