import * as THREE from 'three';
import {
  bindingsOf,
  type MapSlot,
  type Material,
  type TextureBinding,
  type UvMotion,
} from '../../asset/model/material';
import type { Geometry, Model } from '../../asset/model/model';
import type { Pose } from '../../asset/pose/pose';
import { cutOutGlsl, SMOOTH_CUT_OUT } from './cut-out';
import { skinningDefines, skinningUniforms, withSkinning, type Skinning } from './skinning';
import { SurfaceLayers } from './surface-layers';
import type { TextureLibrary } from './texture-library';
import { moveTexture } from './uv-motion';

/** What a material is drawn on. */
export interface Surface {
  model: Model;
  geometry: Geometry;
  skinning?: Skinning;
  textures: TextureLibrary;
}

const THREE_SLOTS = {
  baseColor: 'map',
  normal: 'normalMap',
  emissive: 'emissiveMap',
  specular: 'specularColorMap',
  roughness: 'roughnessMap',
  metalness: 'metalnessMap',
  occlusion: 'aoMap',
  opacity: 'alphaMap',
} as const satisfies Record<MapSlot, string>;

/** For each single-value map: three's shader chunk, and the expression in it that reads the map. */
const SCALAR_READS: Partial<
  Record<MapSlot, [chunk: keyof typeof THREE.ShaderChunk, read: string]>
> = {
  roughness: ['roughnessmap_fragment', 'texelRoughness.g'],
  metalness: ['metalnessmap_fragment', 'texelMetalness.b'],
  occlusion: ['aomap_fragment', 'texture2D( aoMap, vAoMapUv ).r'],
  opacity: ['alphamap_fragment', 'texture2D( alphaMap, vAlphaMapUv ).g'],
};

const ALPHA_TEST = `#ifdef USE_ALPHATEST${cutOutGlsl('alphaTest')}\n#endif`;

const NORMAL_READ = 'texture2D( normalMap, vNormalMapUv ).xyz * 2.0 - 1.0';
const REBUILD_Z = 'vec3 rebuildZ(vec2 xy) { return vec3(xy, sqrt(max(0.0, 1.0 - dot(xy, xy)))); }';

/** Pure white would burn out under the lights, and reads as a mistake. */
const CLAY = 0.5;
export const MAX_UV_SETS = 4;

function editChunk(
  shader: string,
  chunk: keyof typeof THREE.ShaderChunk,
  from: string,
  to: string,
) {
  return shader.replace(`#include <${chunk}>`, THREE.ShaderChunk[chunk].replaceAll(from, to));
}

/** three.js reads fixed texture channels, while games use any, so the shader is patched. */
function withChannels(shader: string, bindings: [MapSlot, TextureBinding][]): string {
  for (const [slot, { channel, invert, normalChannels = 'rgb' }] of bindings) {
    const scalar = SCALAR_READS[slot];
    if (scalar) {
      const read = scalar[1].slice(0, -1) + (channel ?? (slot === 'opacity' ? 'a' : 'r'));
      shader = editChunk(shader, ...scalar, invert ? `(1.0 - ${read})` : read);
    } else if (slot === 'normal' && normalChannels !== 'rgb') {
      const read = `rebuildZ(${NORMAL_READ.replace('xyz', normalChannels)})`;
      shader = `${REBUILD_Z}\n${editChunk(shader, 'normal_fragment_maps', NORMAL_READ, read)}`;
    }
  }
  return shader;
}

/** Leaves the canvas's alpha alone, or black texels would cover the page's backdrop. */
const ADDED_LIGHT: THREE.MaterialParameters = {
  blending: THREE.CustomBlending,
  blendSrc: THREE.SrcAlphaFactor,
  blendDst: THREE.OneFactor,
  blendSrcAlpha: THREE.ZeroFactor,
  blendDstAlpha: THREE.OneFactor,
};

function blendSettings({ blend, alphaCutoff = 0.5 }: Material): THREE.MaterialParameters {
  if (blend === 'opaque') return {};
  if (blend === 'mask') return alphaCutoff > 0 ? { alphaTest: alphaCutoff, ...SMOOTH_CUT_OUT } : {};
  const seeThrough = { transparent: true, depthWrite: false };
  if (blend === 'add') return { ...seeThrough, ...ADDED_LIGHT };
  if (blend === 'blend') return seeThrough;
  return { ...seeThrough, blending: THREE.MultiplyBlending, premultipliedAlpha: true };
}

/** A neutral material as three draws it, lit or not. */
export class SurfaceMaterial {
  readonly material: THREE.MeshStandardMaterial | THREE.MeshBasicMaterial;
  private readonly bindings: [MapSlot, TextureBinding][];
  private readonly layers: SurfaceLayers;
  private moving: { texture: THREE.Texture; motion: UvMotion }[] = [];
  private brightness = 1;

  constructor(
    private readonly source: Material,
    private readonly surface: Surface,
    lit: boolean,
  ) {
    const { model, geometry, skinning } = surface;
    const isLit = lit && !source.unlit;
    const uvSets = Math.min(geometry.uvs.length, MAX_UV_SETS);
    this.bindings = bindingsOf(source)
      .filter(([, { texture }]) => uvSets > 0 && model.textures.at(texture)?.path)
      .filter(([slot]) => isLit || slot === 'baseColor' || slot === 'opacity')
      .map(([slot, binding]) => [
        slot,
        { ...binding, uvSet: Math.min(binding.uvSet ?? 0, uvSets - 1) },
      ]);

    this.layers = new SurfaceLayers(source, model, geometry, surface.textures);

    const settings = {
      ...blendSettings(source),
      side: source.doubleSided ? THREE.DoubleSide : THREE.FrontSide,
      vertexColors: !!source.vertexColors && !!geometry.colors,
    };
    const material = (this.material = isLit
      ? this.createLit(settings)
      : new THREE.MeshBasicMaterial({ ...settings, toneMapped: false }));
    material.defines = { ...material.defines, ...skinningDefines(skinning) };
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, skinningUniforms(skinning));
      shader.vertexShader = withSkinning(shader.vertexShader);
      this.layers.addTo(shader);
      shader.fragmentShader = withChannels(shader.fragmentShader, this.bindings).replace(
        '#include <alphatest_fragment>',
        ALPHA_TEST,
      );
    };
    const reads = this.bindings.map(([slot, use]) => [
      slot,
      use.channel,
      use.invert,
      use.normalChannels,
    ]);
    const key = reads.join() + this.layers.key;
    material.customProgramCacheKey = () => key;
    this.bindTextures();
  }

  /** Takes the textures as they are now. Call it again when one has arrived. */
  bindTextures(): void {
    const { material, source } = this;
    this.layers.bindTextures();
    this.moving = [];
    for (const [slot, binding] of this.bindings) {
      const texture = this.surface.textures.get(slot, binding);
      Object.assign(material, { [THREE_SLOTS[slot]]: texture });
      if (!texture) material.needsUpdate = true;
      else if (binding.motion) this.moving.push({ texture, motion: binding.motion });
      const { strength = 1 } = binding;
      if (slot === 'occlusion') material.aoMapIntensity = strength;
      if (slot === 'normal' && 'normalScale' in material) {
        // Tangents come from screen derivatives, so green follows growing v, which is down.
        const followsV = !!binding.greenDown === !texture?.userData.bottomUp;
        material.normalScale.set(strength, followsV ? strength : -strength);
      }
    }
    const isWhite = source.baseColor.slice(0, 3).every((value) => value >= 1);
    this.brightness = isWhite && !material.map && !material.vertexColors ? CLAY : 1;
  }

  /** Applies the pose. This material's four factors begin at `at`. */
  update({ materialColors: factors, parameters }: Pose, at: number): void {
    const { material, brightness } = this;
    const { baseColor, firstParameter = 0 } = this.source;
    this.layers.update(parameters, firstParameter);
    for (const { texture, motion } of this.moving)
      moveTexture(texture, motion, parameters, firstParameter);
    material.color.r = baseColor[0] * factors[at] * brightness;
    material.color.g = baseColor[1] * factors[at + 1] * brightness;
    material.color.b = baseColor[2] * factors[at + 2] * brightness;
    material.opacity = baseColor[3] * factors[at + 3];
  }

  dispose(): void {
    this.material.dispose();
  }

  private createLit(settings: THREE.MaterialParameters): THREE.MeshStandardMaterial {
    const { roughness, metalness, emissive, maps } = this.source;
    const has = (wanted: MapSlot) => this.bindings.some(([slot]) => slot === wanted);
    // Without its map, a factor of 1 would make the whole surface glow, or turn it to metal.
    const lacks = (slot: MapSlot) => maps[slot] !== undefined && !has(slot);
    const Type = has('specular') ? THREE.MeshPhysicalMaterial : THREE.MeshStandardMaterial;
    const material = new Type({
      ...settings,
      roughness,
      metalness: lacks('metalness') ? 0 : metalness,
    });
    if (!lacks('emissive')) material.emissive.setRGB(...emissive);
    return material;
  }
}
