import * as THREE from 'three';
import type { MapSlot, Material, TextureBinding } from '../../asset/model/material';
import { skinningDefines, skinningUniforms, withSkinning } from './skinning';
import { MAX_UV_SETS, type Surface } from './surface-material';

/** What a surface without the map is drawn in. No map is likely to be mistaken for it. */
const NO_MAP = '#4b4058';

/** The colour that stands for a texel, as the lit material reads it. */
function shownTexel(slot: MapSlot, { channel, invert, normalChannels = 'rgb' }: TextureBinding) {
  if (slot === 'normal' && normalChannels !== 'rgb') {
    const xy = `(stored.${normalChannels} * 2.0 - 1.0)`;
    return `vec3(${xy}, sqrt(max(0.0, 1.0 - dot(${xy}, ${xy})))) * 0.5 + 0.5`;
  }
  if (['baseColor', 'normal', 'emissive', 'specular'].includes(slot)) return 'stored.rgb';
  return `vec3(${invert ? '1.0 - ' : ''}stored.${channel ?? (slot === 'opacity' ? 'a' : 'r')})`;
}

/** One map of a material by itself, with its stored values as colours. */
export class MapMaterial {
  readonly material = new THREE.MeshBasicMaterial({ toneMapped: false });
  private readonly binding?: TextureBinding;

  constructor(
    { maps, doubleSided }: Material,
    private readonly surface: Surface,
    slot: MapSlot,
  ) {
    const { model, geometry, skinning } = surface;
    const { material } = this;
    const binding = maps[slot];
    const uvSets = Math.min(geometry.uvs.length, MAX_UV_SETS);
    if (binding && uvSets > 0 && model.textures.at(binding.texture)?.path) {
      this.binding = { ...binding, uvSet: Math.min(binding.uvSet ?? 0, uvSets - 1) };
    }
    const shown = binding ? shownTexel(slot, binding) : '';
    const fragment = /* glsl */ `
      #ifdef USE_MAP
        vec4 stored = sRGBTransferOETF(texture2D(map, vMapUv));
        diffuseColor = sRGBTransferEOTF(vec4(${shown}, 1.0));
      #endif`;
    material.side = doubleSided ? THREE.DoubleSide : THREE.FrontSide;
    material.color.set(NO_MAP);
    material.defines = skinningDefines(skinning);
    material.onBeforeCompile = (shader) => {
      Object.assign(shader.uniforms, skinningUniforms(skinning));
      shader.vertexShader = withSkinning(shader.vertexShader);
      shader.fragmentShader = shader.fragmentShader.replace('#include <map_fragment>', fragment);
    };
    material.customProgramCacheKey = () => `map ${shown}`;
    this.bindTextures();
  }

  bindTextures(): void {
    if (!this.binding) return;
    this.material.map = this.surface.textures.get('baseColor', this.binding);
    if (!this.material.map) this.material.needsUpdate = true;
  }

  dispose(): void {
    this.material.dispose();
  }
}
