import * as THREE from 'three';
import type { Wrap } from '../../asset/model/material';
import type { Pass } from '../../asset/model/pass';
import type { Surface } from './surface-material';

export const WHITE = new THREE.DataTexture(Uint8Array.of(255, 255, 255, 255));
WHITE.needsUpdate = true;

/** A texture for each of the pass's frames, or none at all. A gap would change the shader. */
export function framesOf(pass: Pass, { model, textures }: Surface, usesLamps: boolean) {
  const wrap: Wrap = pass.clamp ? 'clamp' : 'repeat';
  const use = pass.isBakedLight ? 'lightmap' : usesLamps ? 'baseColor' : 'stored';
  const loaded = pass.textures.map((texture) =>
    model.textures.at(texture)?.path ? textures.get(use, { texture, wrap: [wrap, wrap] }) : null,
  );
  const standIn = loaded.find((texture) => texture);
  return standIn ? loaded.map((texture) => texture ?? standIn) : [];
}

/** Sets `target` to an affine UV matrix, as gl-matrix keeps those. */
export function setUvMatrix(target: THREE.Matrix3, m: Float32Array): THREE.Matrix3 {
  return target.set(m[0], m[2], m[4], m[1], m[3], m[5], 0, 0, 1);
}
