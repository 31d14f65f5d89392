import { mat2d } from 'gl-matrix';
import * as THREE from 'three';
import { linearToSrgb, SORT, srgbToLinear, type Material } from '../../asset/model/material';
import { levelAt, applyUvStep, textureSlotAt, type Pass } from '../../asset/model/pass';
import type { Pose } from '../../asset/pose/pose';
import { DeformUniforms } from './deforms';
import { drawsOf, PassOverlays } from './pass-overlays';
import {
  passDefines,
  passSettings,
  withPassFragment,
  withPassVertex,
  type PassSetting,
} from './pass-shader';
import { framesOf, setUvMatrix, WHITE } from './pass-state';
import { skinningDefines, skinningUniforms, withSkinning } from './skinning';
import type { Surface } from './surface-material';

const uvMatrix = new Float32Array(6);

/** Copies the accumulated UV matrix into `target`, and resets it. */
function flushUvMatrix(target: THREE.Matrix3): void {
  setUvMatrix(target, uvMatrix);
  mat2d.identity(uvMatrix);
}

/** What a pass is multiplied by in clear air, and in the thickest fog. */
const FOG_FACTORS = {
  cover: [
    [1, 1, 1, 0],
    [1, 1, 1, 1],
  ],
  color: [
    [1, 1, 1, 1],
    [0, 0, 0, 1],
  ],
  alpha: [
    [1, 1, 1, 1],
    [1, 1, 1, 0],
  ],
  both: [
    [1, 1, 1, 1],
    [0, 0, 0, 0],
  ],
};

/** A matrix whose rows are the vectors that generated coordinates are measured along. */
function axesOf({ coordinates: from }: Pass): THREE.Matrix3 {
  const axes = new THREE.Matrix3();
  if (from.kind === 'projected') axes.set(...from.u, ...from.v, 0, 0, 0);
  if (from.kind === 'sky-box') axes.set(...from.right, ...from.up, ...from.forward);
  return axes;
}

function createUniforms(pass: Pass) {
  const { coordinates, fog, vertexColor, vertexAlpha } = pass;
  const [inClearAir, inFog] = FOG_FACTORS[fog?.effect ?? 'cover'];
  const clouds =
    coordinates.kind === 'clouds' ? [coordinates.height, coordinates.planetRadius] : [0, 0];
  return {
    passBeforeRipple: { value: new THREE.Matrix3() },
    passAfterRipple: { value: new THREE.Matrix3() },
    /** Amplitude, phase in turns, and turns per unit. */
    passRipple: { value: new THREE.Vector3() },
    passCutoff: { value: pass.alphaTest?.cutoff ?? 0 },
    passAxes: { value: axesOf(pass) },
    passClouds: { value: clouds },
    passLightmap: { value: null as THREE.Texture | null },
    passInversions: { value: [vertexColor, vertexAlpha].map((use) => Number(use === 'inverted')) },
    passLamp: { value: pass.lamp ?? [0, 0, 0] },
    passOpaqueDistance: { value: pass.opaqueDistance ?? 1 },
    passFogPlane: { value: fog?.plane ?? [0, 0, 0, 0] },
    passFogDepth: { value: fog?.depth ?? 1 },
    passInClearAir: { value: inClearAir },
    passInFog: { value: inFog },
  };
}

/** One draw call: a pass, and those that its shader blends in. */
class PassMaterial {
  readonly material: THREE.MeshStandardMaterial | THREE.MeshBasicMaterial;
  private readonly overlays: PassOverlays;
  private frames: THREE.Texture[] = [];
  private readonly uniforms: ReturnType<typeof createUniforms>;

  constructor(
    private readonly pass: Pass,
    overlaid: Pass[],
    private readonly surface: Surface,
    private readonly setting: PassSetting,
    parameters: THREE.MaterialParameters,
    deforms: DeformUniforms,
  ) {
    const material = (this.material = setting.usesLamps
      ? new THREE.MeshStandardMaterial({ ...parameters, roughness: 0.7 })
      : new THREE.MeshBasicMaterial({ ...parameters, toneMapped: false }));
    material.defines = {
      ...material.defines,
      ...skinningDefines(surface.skinning),
      ...passDefines(pass, setting),
      PASS_OVERLAYS: overlaid.length,
    };
    this.overlays = new PassOverlays(overlaid, surface, setting.showsBakedLight);
    this.uniforms = createUniforms(pass);
    material.onBeforeCompile = (shader) => {
      Object.assign(
        shader.uniforms,
        skinningUniforms(surface.skinning),
        deforms.uniforms,
        this.uniforms,
        this.overlays.uniforms,
      );
      shader.vertexShader = withPassVertex(withSkinning(shader.vertexShader));
      shader.fragmentShader = withPassFragment(this.overlays.addTo(shader.fragmentShader));
    };
    material.customProgramCacheKey = () => 'pass';
  }

  bindTextures(): void {
    const { pass, surface, material } = this;
    this.overlays.bindTextures();
    this.frames = framesOf(pass, surface, this.setting.usesLamps);
    const standIn = this.frames.at(0) ?? null;
    if (!standIn !== !material.map) material.needsUpdate = true;
    material.map = standIn;
    // White in place of a missing overlay would wash out the passes below it.
    material.visible = !!standIn || pass.textures.length === 0 || !pass.blend;
    if (pass.lightmap === undefined) return;
    const lightmap = surface.textures.get('lightmap', {
      texture: pass.lightmap,
      wrap: ['clamp', 'clamp'],
    });
    this.uniforms.passLightmap.value = lightmap ?? WHITE;
  }

  update(factors: Float32Array, at: number, time: number): void {
    const { pass, material } = this;
    const isClay = pass.textures.length > 0 && !material.map;
    const level = levelAt(pass.colorWave, time) * (isClay ? 0.73 : 1);
    material.color.r = this.shade(pass.color[0] * level, factors[at]);
    material.color.g = this.shade(pass.color[1] * level, factors[at + 1]);
    material.color.b = this.shade(pass.color[2] * level, factors[at + 2]);
    material.opacity = pass.color[3] * levelAt(pass.alphaWave, time) * factors[at + 3];
    material.map = this.frames[textureSlotAt(pass, time)] ?? null;
    this.updateUvs(time);
    this.overlays.update(factors, at, time);
  }

  /** A stored level times a linear factor, in the space in which the shader works. */
  private shade(level: number, factor: number): number {
    return this.setting.usesLamps ? srgbToLinear(level) * factor : level * linearToSrgb(factor);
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

/** A material that is drawn in several passes, each draw call a group over all of the mesh's triangles. */
export class LayeredMaterial {
  readonly material: THREE.Material[];
  private readonly passes: PassMaterial[];

  private readonly deforms: DeformUniforms;

  constructor(material: Material, surface: Surface, lit: boolean) {
    const { passes = [], doubleSided, showsOnlyBack, sprites, sort } = material;
    const side = doubleSided || sprites ? THREE.DoubleSide : THREE.FrontSide;
    // three draws opaque materials in the order of their making, and a mesh's others as listed.
    const shared: THREE.MaterialParameters = {
      transparent: sort === undefined ? !!passes.at(0)?.blend : sort >= SORT.decal,
      side: showsOnlyBack ? THREE.BackSide : side,
      forceSinglePass: true,
    };
    this.deforms = new DeformUniforms(material.deforms);
    const shown = passes.map((pass) =>
      pass.isBakedLight && !lit ? { ...pass, textures: [] } : pass,
    );
    this.passes = drawsOf(shown).map(([pass, ...overlaid]) => {
      const setting = {
        material,
        geometry: surface.geometry,
        usesLamps: lit && pass.lit,
        showsBakedLight: lit,
      };
      return new PassMaterial(
        pass,
        overlaid,
        surface,
        setting,
        { ...shared, ...passSettings(pass) },
        this.deforms,
      );
    });
    this.material = this.passes.map(({ material }) => material);
    this.bindTextures();
  }

  bindTextures(): void {
    for (const pass of this.passes) pass.bindTextures();
    // A surface that has none of its images should still be seen.
    if (!this.material.some(({ visible }) => visible)) this.material[0].visible = true;
  }

  update({ materialColors: factors }: Pose, at: number, time: number): void {
    this.deforms.update(time);
    for (let i = 0; i < this.passes.length; i++) this.passes[i].update(factors, at, time);
  }

  dispose(): void {
    for (const material of this.material) material.dispose();
  }
}
