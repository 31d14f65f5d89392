import { mat2d } from 'gl-matrix';
import * as THREE from 'three';
import { srgbToLinear, type Material, type Wrap } from '../../asset/model/material';
import { applyUvStep, textureSlotAt, waveAt, type Pass, type Wave } from '../../asset/model/pass';
import { passDefines, passSettings, withPassFragment, withPassVertex } from './pass-shader';
import { skinningDefines, skinningUniforms, withSkinning } from './skinning';
import type { Surface } from './surface-material';

const uvMatrix = new Float32Array(6);

function levelAt(wave: Wave | undefined, time: number): number {
  return wave ? Math.min(1, Math.max(0, waveAt(wave, time))) : 1;
}

/** Copies the accumulated UV matrix into `target`, and resets it. */
function flushUvMatrix(target: THREE.Matrix3): void {
  const m = uvMatrix;
  target.set(m[0], m[2], m[4], m[1], m[3], m[5], 0, 0, 1);
  mat2d.identity(m);
}

/** One pass of a material as three draws it. */
class PassMaterial {
  readonly material: THREE.MeshStandardMaterial | THREE.MeshBasicMaterial;
  private frames: (THREE.Texture | null)[] = [];
  private readonly uniforms = {
    passBeforeRipple: { value: new THREE.Matrix3() },
    passAfterRipple: { value: new THREE.Matrix3() },
    /** Amplitude, phase in turns, and turns per unit. */
    passRipple: { value: new THREE.Vector3() },
    passCutoff: { value: 0 },
  };

  constructor(
    private readonly pass: Pass,
    private readonly surface: Surface,
    settings: THREE.MaterialParameters,
    lit: boolean,
  ) {
    const material = (this.material =
      lit && pass.lit
        ? new THREE.MeshStandardMaterial({ ...settings, roughness: 0.7 })
        : new THREE.MeshBasicMaterial({ ...settings, toneMapped: false }));
    material.defines = {
      ...material.defines,
      ...skinningDefines(surface.skinning),
      ...passDefines(pass),
    };
    this.uniforms.passCutoff.value = pass.alphaTest?.cutoff ?? 0;
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, skinningUniforms(surface.skinning), this.uniforms);
      shader.vertexShader = withPassVertex(withSkinning(shader.vertexShader));
      shader.fragmentShader = withPassFragment(shader.fragmentShader);
    };
    material.customProgramCacheKey = () => 'pass';
  }

  bindTextures(): void {
    const { pass, surface, material } = this;
    const wrap: Wrap = pass.clamp ? 'clamp' : 'repeat';
    const loaded = pass.textures.map((texture) =>
      surface.model.textures.at(texture)?.path
        ? surface.textures.get('baseColor', { texture, wrap: [wrap, wrap] })
        : null,
    );
    // Every frame needs a texture, or the shader would change with the frame.
    const standIn = loaded.find((texture) => texture) ?? null;
    this.frames = loaded.map((texture) => texture ?? standIn);
    if (!standIn !== !material.map) material.needsUpdate = true;
    material.map = standIn;
    // White in place of a missing overlay would wash out the passes below it.
    material.visible = !!standIn || pass.textures.length === 0 || !pass.blend;
  }

  update(factors: Float32Array, at: number, time: number): void {
    const { pass, material } = this;
    const isClay = pass.textures.length > 0 && !material.map;
    const level = levelAt(pass.colorWave, time) * (isClay ? 0.73 : 1);
    material.color.r = srgbToLinear(pass.color[0] * level) * factors[at];
    material.color.g = srgbToLinear(pass.color[1] * level) * factors[at + 1];
    material.color.b = srgbToLinear(pass.color[2] * level) * factors[at + 2];
    material.opacity = pass.color[3] * levelAt(pass.alphaWave, time) * factors[at + 3];
    material.map = this.frames[textureSlotAt(pass, time)] ?? null;
    this.updateUvs(time);
  }

  private updateUvs(time: number): void {
    const { uvSteps } = this.pass;
    const { passBeforeRipple, passAfterRipple, passRipple } = this.uniforms;
    let hasRipple = false;
    mat2d.identity(uvMatrix);
    for (let i = 0; i < uvSteps.length; i++) {
      const step = uvSteps[i];
      applyUvStep(uvMatrix, step, time);
      if (step.kind !== 'ripple' || hasRipple) continue;
      hasRipple = true;
      flushUvMatrix(passBeforeRipple.value);
      const { amplitude, phase, frequency } = step.wave;
      passRipple.value.set(amplitude, (phase + frequency * time) % 1, 1 / step.wavelength);
    }
    flushUvMatrix(passAfterRipple.value);
  }
}

/** A material that is drawn in several passes, each a group over all of the mesh's triangles. */
export class LayeredMaterial {
  readonly material: THREE.Material[];
  private readonly passes: PassMaterial[];

  constructor({ passes = [], doubleSided }: Material, surface: Surface, lit: boolean) {
    // three draws opaque materials in the order of their making, and a mesh's others as listed.
    const shared: THREE.MaterialParameters = {
      transparent: !!passes.at(0)?.blend,
      side: doubleSided ? THREE.DoubleSide : THREE.FrontSide,
      forceSinglePass: true,
    };
    this.passes = passes.map(
      (pass) => new PassMaterial(pass, surface, { ...shared, ...passSettings(pass) }, lit),
    );
    this.material = this.passes.map(({ material }) => material);
    this.bindTextures();
  }

  bindTextures(): void {
    for (const pass of this.passes) pass.bindTextures();
    // A surface that has none of its images should still be seen.
    if (!this.material.some(({ visible }) => visible)) this.material[0].visible = true;
  }

  update(factors: Float32Array, at: number, time: number): void {
    for (let i = 0; i < this.passes.length; i++) this.passes[i].update(factors, at, time);
  }

  dispose(): void {
    for (const material of this.material) material.dispose();
  }
}
