import { mat4, vec3 } from 'gl-matrix';
import { mipSize, type Image, type Pixels } from '../asset/model/image';
import { linearToSrgb, type Material } from '../asset/model/material';
import type { Geometry, LazyModel } from '../asset/model/model';
import { meshStates } from '../asset/model/parts';
import type { Vec3 } from '../asset/model/vectors';
import { posedPositions, transformPoints } from '../asset/pose/deform';
import { Bounds, triangleCross } from '../asset/pose/measure';
import { Pose } from '../asset/pose/pose';
import { decodePixels } from './decode-pixels';
import { shrinkToFit } from './resize';

const VIEW = mat4.lookAt(mat4.create(), [0.55, 0.3, 1], [0, 0, 0], [0, 1, 0]);
const LIGHT = vec3.normalize(vec3.create(), [-0.4, 0.5, 0.8]);
const UNTEXTURED = 190;
const FILL = 0.92;
const MAX_TEXTURES = 16;

export async function imageThumbnail(image: Image, side: number): Promise<Pixels> {
  const longest = Math.max(image.width, image.height);
  let mip = 0;
  while (mip + 1 < image.mipCount && mipSize(longest, mip + 1) >= side) mip++;
  return shrinkToFit(await decodePixels(image, 0, mip), side);
}

interface Surface {
  geometry: Geometry;
  material: Material;
  /** In the camera's space, and then in pixels. */
  points: Float32Array;
  texture?: Pixels;
}

/** A square picture with a depth buffer. Its y runs up, like the camera's. */
class Raster {
  readonly data: Uint8ClampedArray;
  private readonly depths: Float32Array;

  constructor(private readonly side: number) {
    this.data = new Uint8ClampedArray(side * side * 4);
    this.depths = new Float32Array(side * side).fill(-Infinity);
  }

  draw(surface: Surface): void {
    const { points, geometry, material } = surface;
    const color = material.baseColor.slice(0, 3).map(linearToSrgb);
    const normal: Vec3 = [0, 0, 0];
    for (let corner = 0; corner < geometry.indices.length; corner += 3) {
      const area = triangleCross(points, geometry.indices, corner, normal)[2];
      const light = 0.55 + 0.6 * Math.abs(vec3.dot(vec3.normalize(normal, normal), LIGHT));
      if (area !== 0) this.fill(surface, corner, area, color, light);
    }
  }

  private fill(surface: Surface, corner: number, area: number, color: number[], light: number) {
    const { side, data, depths } = this;
    const { points, geometry, material, texture } = surface;
    const [a, b, c] = geometry.indices.subarray(corner, corner + 3);
    const [ax, bx, cx] = [points[a * 3], points[b * 3], points[c * 3]];
    const [ay, by, cy] = [points[a * 3 + 1], points[b * 3 + 1], points[c * 3 + 1]];
    const uvs = geometry.uvs.at(material.maps.baseColor?.uvSet ?? 0);
    for (let y = Math.ceil(Math.min(ay, by, cy)); y <= Math.max(ay, by, cy); y++) {
      for (let x = Math.ceil(Math.min(ax, bx, cx)); x <= Math.max(ax, bx, cx); x++) {
        const wa = ((bx - x) * (cy - y) - (by - y) * (cx - x)) / area;
        const wb = ((cx - x) * (ay - y) - (cy - y) * (ax - x)) / area;
        const wc = 1 - wa - wb;
        const pixel = (side - 1 - y) * side + x;
        const depth = wa * points[a * 3 + 2] + wb * points[b * 3 + 2] + wc * points[c * 3 + 2];
        if (wa < 0 || wb < 0 || wc < 0 || depth <= depths[pixel]) continue;
        let texel = -1;
        if (texture && uvs) {
          const u = wa * uvs[a * 2] + wb * uvs[b * 2] + wc * uvs[c * 2];
          const v = wa * uvs[a * 2 + 1] + wb * uvs[b * 2 + 1] + wc * uvs[c * 2 + 1];
          texel = texelAt(texture, u, v);
          if (material.blend !== 'opaque' && texture.data[texel + 3] < 128) continue;
        }
        depths[pixel] = depth;
        for (let channel = 0; channel < 3; channel++) {
          const value = texture && texel >= 0 ? texture.data[texel + channel] : UNTEXTURED;
          data[pixel * 4 + channel] = value * color[channel] * light;
        }
        data[pixel * 4 + 3] = 255;
      }
    }
  }
}

function texelAt({ width, height }: Pixels, u: number, v: number): number {
  const wrap = (value: number, size: number) =>
    Math.min(size - 1, Math.floor((value - Math.floor(value)) * size));
  return (wrap(v, height) * width + wrap(u, width)) * 4;
}

async function visibleSurfaces(model: LazyModel, side: number): Promise<Surface[]> {
  const pose = new Pose(model);
  const textures = new Map<number | undefined, Pixels | undefined>();
  const surfaces: Surface[] = [];
  const states = meshStates(model, { lod: 0, visibility: {} });
  for (const [index, mesh] of model.meshes.entries()) {
    if (!states[index].drawn || !pose.meshVisible[index]) continue;
    const material = model.materials[states[index].material];
    const texture = material.maps.baseColor?.texture;
    if (texture !== undefined && !textures.has(texture) && textures.size < MAX_TEXTURES) {
      const loading = model.textures[texture].load?.().then((image) => imageThumbnail(image, side));
      textures.set(texture, await loading?.catch(() => undefined));
    }
    const points = posedPositions(mesh, pose);
    transformPoints(points, VIEW);
    surfaces.push({ geometry: mesh.geometry, material, points, texture: textures.get(texture) });
  }
  // Glows are mostly black, and would hide what they shine on.
  const solid = surfaces.filter(({ material }) => material.blend !== 'add');
  return solid.length > 0 ? solid : surfaces;
}

/** A small picture of the rest pose. It is drawn in software, so that it needs no GPU context. */
export async function modelThumbnail(model: LazyModel, side: number): Promise<Pixels | undefined> {
  const fine = side * 2;
  const surfaces = await visibleSurfaces(model, fine);
  const bounds = new Bounds();
  for (const { points, geometry } of surfaces) bounds.addTriangles(points, geometry.indices);
  const scale = (fine * FILL) / Math.max(bounds.size[0], bounds.size[1]);
  if (!Number.isFinite(scale) || scale === 0) return undefined;

  const raster = new Raster(fine);
  const { center } = bounds;
  for (const surface of surfaces) {
    const points = surface.points.map((value, i) => (value - center[i % 3]) * scale + side);
    raster.draw({ ...surface, points });
  }
  return shrinkToFit({ width: fine, height: fine, data: new Uint8Array(raster.data.buffer) }, side);
}
