import { encode } from 'fast-png';
import type { Vec3 } from '../../src/asset/model/vectors';
import { onRoundedBox } from './shapes';

export const ATLAS_SIZE = 1024;
/** Texels of each tile that only keep its neighbours from bleeding in. */
const GUTTER = 8;

const SHELL: Vec3 = [236, 232, 222];
const ORANGE: Vec3 = [244, 128, 36];
const BLUE: Vec3 = [54, 108, 186];
const DARK: Vec3 = [44, 50, 62];
const GLASS: Vec3 = [12, 20, 32];
const GLOW: Vec3 = [110, 236, 255];

function mix(a: Vec3, b: Vec3, amount: number): Vec3 {
  const t = Math.min(1, Math.max(0, amount));
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t, a[2] + (b[2] - a[2]) * t];
}

/** Lays `color` where a signed distance is negative, with a soft edge. */
function inside(under: Vec3, color: Vec3, distance: number): Vec3 {
  return mix(under, color, 0.5 - distance / 0.014);
}

function roundedRectangle(
  x: number,
  y: number,
  halfWidth: number,
  halfHeight: number,
  radius: number,
) {
  const [dx, dy] = [Math.abs(x) - halfWidth + radius, Math.abs(y) - halfHeight + radius];
  return Math.hypot(Math.max(dx, 0), Math.max(dy, 0)) + Math.min(Math.max(dx, dy), 0) - radius;
}

function paintHead([x, y, z]: Vec3): Vec3 {
  let color = inside(SHELL, ORANGE, Math.max(Math.abs(y) - 0.16, Math.min(0.74 - z, x + 0.3)));
  color = inside(color, DARK, Math.abs(x + 0.3) - 0.008);
  if (x < 0) return color;
  const visor = roundedRectangle(y, z + 0.05, 0.74, 0.6, 0.36);
  color = inside(inside(color, DARK, visor - 0.05), mix(GLASS, BLUE, (z + 0.3) * 0.22), visor);
  const eye = roundedRectangle((Math.abs(y) - 0.33) * 1.25, z - 0.04, 0.13, 0.24, 0.13);
  const smile = Math.max(Math.abs(Math.hypot(y * 1.2, z + 0.1) - 0.3) - 0.028, z + 0.3);
  if (visor < 0) color = mix(color, GLOW, 0.3 * Math.exp(-Math.max(eye, 0) * 16));
  return inside(color, GLOW, Math.min(eye, smile));
}

function paintChest([x, y, z]: Vec3): Vec3 {
  let color = inside(inside(SHELL, DARK, z + 0.56), BLUE, z + 0.6);
  if (x < 0) return color;
  const plate = roundedRectangle(y, z - 0.12, 0.56, 0.44, 0.18);
  color = inside(inside(color, DARK, plate - 0.018), ORANGE, plate);
  const dial = Math.hypot((y + 0.22) * 1.12, z - 0.12);
  color = inside(
    inside(inside(color, SHELL, dial - 0.27), GLASS, dial - 0.22),
    GLOW,
    Math.abs(dial - 0.12) - 0.035,
  );
  for (const height of [-0.06, 0.12, 0.3]) {
    color = inside(color, DARK, roundedRectangle(y - 0.27, z - height, 0.16, 0.035, 0.035));
  }
  return color;
}

/** Light from above, baked in so that the unlit view has some form too. */
function onShell(paint: (point: Vec3) => Vec3, squareness: number) {
  return (u: number, v: number) => {
    const point = onRoundedBox(u, v, squareness);
    return mix(paint(point), DARK, -0.2 * point[2]);
  };
}

export interface Tile {
  /** Left, top, width and height, in texels. */
  rectangle: [number, number, number, number];
  paint(u: number, v: number): Vec3;
}

export const SQUARENESS = { head: 3.6, chest: 3.2 };

export const TILES = {
  head: { rectangle: [0, 0, 1024, 448], paint: onShell(paintHead, SQUARENESS.head) },
  chest: { rectangle: [0, 448, 1024, 384], paint: onShell(paintChest, SQUARENESS.chest) },
  orange: { rectangle: [0, 832, 192, 192], paint: onShell(() => ORANGE, 2) },
  blue: { rectangle: [192, 832, 192, 192], paint: onShell(() => BLUE, 2) },
  shell: { rectangle: [384, 832, 192, 192], paint: onShell(() => SHELL, 2) },
  boot: {
    rectangle: [576, 832, 256, 192],
    paint: onShell(([, , z]) => inside(inside(ORANGE, SHELL, z + 0.3), DARK, z + 0.6), 3),
  },
  hose: {
    rectangle: [832, 832, 192, 192],
    paint: (_, v) => mix(DARK, [128, 138, 154], Math.sin(v * Math.PI * 12) ** 2),
  },
} satisfies Record<string, Tile>;

/** Where a point of a tile lies in the atlas. */
export function atlasUv(
  { rectangle: [left, top, width, height] }: Tile,
  u: number,
  v: number,
): number[] {
  return [left + GUTTER + u * (width - 2 * GUTTER), top + GUTTER + v * (height - 2 * GUTTER)].map(
    (texel) => texel / ATLAS_SIZE,
  );
}

export function paintAtlas(): Uint8Array {
  const data = new Uint8Array(ATLAS_SIZE * ATLAS_SIZE * 3);
  for (const tile of Object.values<Tile>(TILES)) {
    const [left, top, width, height] = tile.rectangle;
    for (let y = 0; y < height; y++) {
      const v = Math.min(1, Math.max(0, (y + 0.5 - GUTTER) / (height - 2 * GUTTER)));
      for (let x = 0; x < width; x++) {
        const u = (x + 0.5 - GUTTER) / (width - 2 * GUTTER);
        data.set(tile.paint(u, v), ((top + y) * ATLAS_SIZE + left + x) * 3);
      }
    }
  }
  return encode(
    { width: ATLAS_SIZE, height: ATLAS_SIZE, data, channels: 3 },
    { zlib: { level: 9 } },
  );
}
