import * as THREE from 'three';
import { srgbToLinear } from '../../asset/model/material';
import type { Helper } from '../../asset/model/model';
import { placedByPose } from '../scene/mesh-object';
import { createLines } from './line-overlays';
import { PALETTE } from './palette';

const POINT_PIXELS = 2.5;

/** A helper's lines or points. Its owner gives it a colour, unless it has `vertexColors`. */
export function createHelperObject({ lines, cloud }: Helper) {
  if (!cloud) return createLines(lines, PALETTE.helpers[0]);
  const geometry = new THREE.BufferGeometry();
  geometry.setAttribute('position', new THREE.BufferAttribute(lines, 3));
  if (cloud.colors) {
    const rgba = new THREE.InterleavedBuffer(cloud.colors.map(srgbToLinear), 4);
    geometry.setAttribute('color', new THREE.InterleavedBufferAttribute(rgba, 3, 0));
  }
  const material = new THREE.PointsMaterial({
    size: POINT_PIXELS,
    sizeAttenuation: false,
    vertexColors: !!cloud.colors,
    toneMapped: false,
  });
  return placedByPose(new THREE.Points(geometry, material));
}
