import { vec3 } from 'gl-matrix';
import type { Pixels } from '../asset/model/image';
import type { BlendFactor, Pass } from '../asset/model/pass';
import type { Vec3 } from '../asset/model/vectors';
import { triangleCross } from '../asset/pose/measure';

const LIGHT = vec3.normalize(vec3.create(), [-0.4, 0.5, 0.8]);

/** Triangles that are drawn in one way. */
export interface Batch {
  /** In pixels, with y up and z towards the eye. */
  points: Float32Array;
  indices: Uint16Array | Uint32Array;
  uvs?: Float32Array;
  /** Four values for each vertex, in sRGB. */
  colors?: Float32Array;
  texture?: Pixels;
  pass: Pass;
  /** The sign of the area of the triangles that are left out. */
  culled?: number;
}

function factorOf(
  factor: BlendFactor,
  source: Float32Array,
  below: number,
  channel: number,
): number {
  switch (factor) {
    case 'zero':
    case 'one-minus-dst-alpha':
      return 0;
    case 'src-color':
      return source[channel];
    case 'one-minus-src-color':
      return 1 - source[channel];
    case 'dst-color':
      return below;
    case 'one-minus-dst-color':
      return 1 - below;
    case 'src-alpha':
      return source[3];
    case 'one-minus-src-alpha':
      return 1 - source[3];
    default:
      return 1;
  }
}

function texelIndex(value: number, size: number, clamps: boolean): number {
  const within = clamps ? Math.max(0, value) : value - Math.floor(value);
  return Math.min(size - 1, Math.floor(within * size)) || 0;
}

/** A square, see-through picture with a depth buffer, which blends as the viewport does. */
export class Raster {
  /** Premultiplied. Alpha is coverage. */
  private readonly colors: Float32Array;
  private readonly depths: Float32Array;
  private readonly source = new Float32Array(4);

  constructor(private readonly side: number) {
    this.colors = new Float32Array(side * side * 4);
    this.depths = new Float32Array(side * side).fill(-Infinity);
  }

  draw(batch: Batch): void {
    const { points, indices, pass, culled } = batch;
    const normal: Vec3 = [0, 0, 0];
    for (let corner = 0; corner < indices.length; corner += 3) {
      const area = triangleCross(points, indices, corner, normal)[2];
      if (!area || Math.sign(area) === culled) continue;
      const facing = Math.abs(vec3.dot(vec3.normalize(normal, normal), LIGHT));
      this.fill(batch, corner, area, pass.lit ? 0.65 + 0.55 * facing : 1);
    }
  }

  /** The picture at half the size, which smooths its edges. */
  halved(): Pixels {
    const { side, colors } = this;
    const half = side / 2;
    const data = new Uint8ClampedArray(half * half * 4);
    const sumAt = (at: number) =>
      colors[at] + colors[at + 4] + colors[at + side * 4] + colors[at + side * 4 + 4];
    for (let pixel = 0; pixel < half * half; pixel++) {
      const at = (Math.floor(pixel / half) * side + (pixel % half)) * 8;
      const coverage = sumAt(at + 3);
      for (let c = 0; c < 3; c++) data[pixel * 4 + c] = (255 * sumAt(at + c)) / coverage;
      data[pixel * 4 + 3] = (255 * coverage) / 4;
    }
    return { width: half, height: half, data: new Uint8Array(data.buffer) };
  }

  private fill(batch: Batch, corner: number, area: number, light: number): void {
    const { side, depths, source } = this;
    const { points, indices, uvs, colors, texture, pass } = batch;
    const [a, b, c] = [indices[corner], indices[corner + 1], indices[corner + 2]];
    const [ax, bx, cx] = [points[a * 3], points[b * 3], points[c * 3]];
    const [ay, by, cy] = [points[a * 3 + 1], points[b * 3 + 1], points[c * 3 + 1]];
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx)));
    const right = Math.min(side - 1, Math.max(ax, bx, cx));
    const top = Math.min(side - 1, Math.max(ay, by, cy));
    for (let y = Math.max(0, Math.ceil(Math.min(ay, by, cy))); y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const wa = ((bx - x) * (cy - y) - (by - y) * (cx - x)) / area;
        const wb = ((cx - x) * (ay - y) - (cy - y) * (ax - x)) / area;
        const wc = 1 - wa - wb;
        if (wa < 0 || wb < 0 || wc < 0) continue;
        const pixel = (side - 1 - y) * side + x;
        const depth = Math.fround(
          wa * points[a * 3 + 2] + wb * points[b * 3 + 2] + wc * points[c * 3 + 2],
        );
        if (pass.onlyOverEarlier ? depth !== depths[pixel] : depth < depths[pixel]) continue;

        let texel = 0;
        if (texture && uvs) {
          const u = wa * uvs[a * 2] + wb * uvs[b * 2] + wc * uvs[c * 2];
          const v = wa * uvs[a * 2 + 1] + wb * uvs[b * 2 + 1] + wc * uvs[c * 2 + 1];
          const row = texelIndex(v, texture.height, pass.clamp);
          texel = (row * texture.width + texelIndex(u, texture.width, pass.clamp)) * 4;
        }
        for (let i = 0; i < 4; i++) {
          const tint = colors
            ? wa * colors[a * 4 + i] + wb * colors[b * 4 + i] + wc * colors[c * 4 + i]
            : 1;
          const value = pass.color[i] * tint * (texture ? texture.data[texel + i] / 255 : 1);
          source[i] = Math.min(1, i < 3 ? value * light : value);
        }
        const { alphaTest } = pass;
        if (alphaTest && source[3] >= alphaTest.cutoff !== (alphaTest.keeps === 'above')) continue;
        if (pass.writesDepth) depths[pixel] = depth;
        this.blend(pixel * 4, pass);
      }
    }
  }

  private blend(at: number, { blend }: Pass): void {
    const { colors, source } = this;
    let brightest = 0;
    for (let i = 0; i < 3; i++) {
      const below = colors[at + i];
      const own = blend ? source[i] * factorOf(blend[0], source, below, i) : source[i];
      colors[at + i] = Math.min(
        1,
        blend ? own + below * factorOf(blend[1], source, below, i) : own,
      );
      brightest = Math.max(brightest, colors[at + i]);
    }
    // Added light covers as much as it is bright, and a tint covers nothing.
    const cover = !blend ? 1 : blend[1] === 'one-minus-src-alpha' ? source[3] : 0;
    colors[at + 3] = Math.max(brightest, cover + colors[at + 3] * (1 - cover));
  }
}
