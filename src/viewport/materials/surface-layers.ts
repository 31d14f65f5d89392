import * as THREE from 'three';
import {
  srgbToLinear,
  type Layer,
  type Material,
  type TextureBinding,
} from '../../asset/model/material';
import type { Geometry, Model } from '../../asset/model/model';
import type { TextureLibrary } from './texture-library';
import { moveTexture } from './uv-motion';

/** The chunk of three's shaders before which each kind of layer is applied. */
const PLACES = {
  surface: '#include <alphamap_fragment>',
  alpha: '#include <alphamap_fragment>',
  gloss: '#include <metalnessmap_fragment>',
  light: '#include <opaque_fragment>',
};

const VERTEX_HEAD = [1, 2, 3]
  .map((set) => `#ifndef USE_UV${set}\nattribute vec2 uv${set};\n#endif`)
  .join('\n');

const VERTEX_BODY = /* glsl */ `
vec3 layerNormal = normalize(mat3(modelViewMatrix) * rigNormal);
vec3 layerRay = normalize(mvPosition.xyz);
vec2 layerMirrored = 0.5 + reflect(layerRay, layerNormal).xy * vec2(0.5, -0.5);
layerFacing = dot(layerNormal, -layerRay);
`;

/** One texture that a layer reads. */
interface Sampler {
  name: string;
  binding: TextureBinding;
  /** The GLSL for its coordinates. */
  uv: string;
  map: THREE.IUniform<THREE.Texture | null>;
  matrix: THREE.IUniform<THREE.Matrix3>;
}

function readGlsl(name: string, { channel, invert }: TextureBinding): string {
  const texel = `texture2D(${name}, ${name}Uv)`;
  if (!channel) return texel;
  return `vec4(${invert ? '1.0 - ' : ''}${texel}.${channel})`;
}

function combineGlsl({ target, operation }: Layer): string {
  if (target === 'alpha') return 'diffuseColor.a *= saturate(layer.r);';
  if (target === 'gloss') return 'roughnessFactor = mix(1.0, roughnessFactor, saturate(layer.r));';
  const color = target === 'surface' ? 'diffuseColor.rgb' : 'outgoingLight';
  if (operation === 'add') return `${color} += layer.rgb * layer.a;`;
  return `${color} = mix(${color}, ${operation === 'blend' ? '' : `${color} * `}layer.rgb, layer.a);`;
}

function layerGlsl(layer: Layer, name: string): string {
  const { map, mask, usesAlpha, rim } = layer;
  const lines = [
    `vec4 layer = ${map ? readGlsl(`${name}Map`, map) : 'vec4(1.0)'};`,
    !usesAlpha && 'layer.a = 1.0;',
    `layer *= ${name}Tint;`,
    mask && `layer.a *= ${readGlsl(`${name}Mask`, mask)}.g;`,
    rim &&
      `layer.rgb *= mix(${name}Rim.x, ${name}Rim.y, pow(max(1.0 - abs(layerFacing), 1e-4), ${name}Rim.z));`,
    combineGlsl(layer),
  ];
  return `{\n${lines.filter(Boolean).join('\n')}\n}\n`;
}

/** The layers of one material, as additions to one of three's shaders. */
export class SurfaceLayers {
  private readonly layers: { layer: Layer; name: string; tint: THREE.IUniform<THREE.Vector4> }[];
  private readonly samplers: Sampler[] = [];

  /** A layer whose texture is missing is left out, since no stand-in would do it justice. */
  constructor(
    source: Material,
    model: Model,
    geometry: Geometry,
    private readonly textures: TextureLibrary,
  ) {
    const isThere = (use?: TextureBinding) => !use || !!model.textures.at(use.texture)?.path;
    this.layers = (source.layers ?? [])
      .filter(({ map, mask }) => isThere(map) && isThere(mask))
      .map((layer, index) => ({
        layer,
        name: `layer${index}`,
        tint: { value: new THREE.Vector4() },
      }));
    const addSampler = (name: string, binding?: TextureBinding, isReflection = false) => {
      if (!binding) return;
      const set = Math.max(0, Math.min(binding.uvSet ?? 0, geometry.uvs.length - 1));
      const uv = isReflection ? 'layerMirrored' : `uv${set || ''}`;
      this.samplers.push({
        name,
        binding,
        uv,
        map: { value: null },
        matrix: { value: new THREE.Matrix3() },
      });
    };
    for (const { layer, name } of this.layers) {
      addSampler(`${name}Map`, layer.map, layer.isReflection);
      addSampler(`${name}Mask`, layer.mask);
    }
  }

  /** Differs wherever the shader does. */
  get key(): string {
    const code = this.layers.map(({ layer, name }) => layerGlsl(layer, name));
    return [...code, ...this.samplers.map(({ uv }) => uv)].join();
  }

  /** For a shader that `withSkinning` has prepared. */
  addTo(shader: THREE.WebGLProgramParametersWithUniforms): void {
    if (this.layers.length === 0) return;
    let varyings = 'varying float layerFacing;\n';
    let [vertexHead, vertexBody, fragmentHead] = [`${VERTEX_HEAD}\n`, VERTEX_BODY, ''];
    for (const { name, uv, map, matrix } of this.samplers) {
      Object.assign(shader.uniforms, { [name]: map, [`${name}Matrix`]: matrix });
      varyings += `varying vec2 ${name}Uv;\n`;
      vertexHead += `uniform mat3 ${name}Matrix;\n`;
      vertexBody += `${name}Uv = (${name}Matrix * vec3(${uv}, 1.0)).xy;\n`;
      fragmentHead += `uniform sampler2D ${name};\n`;
    }
    let fragment = shader.fragmentShader;
    for (const { layer, name, tint } of this.layers) {
      const { facing = 1, outline = 1, exponent = 1 } = layer.rim ?? {};
      Object.assign(shader.uniforms, {
        [`${name}Tint`]: tint,
        [`${name}Rim`]: { value: [facing, outline, exponent] },
      });
      fragmentHead += `uniform vec4 ${name}Tint;\nuniform vec3 ${name}Rim;\n`;
      fragment = fragment.replace(PLACES[layer.target], `${layerGlsl(layer, name)}$&`);
    }
    shader.vertexShader =
      varyings + vertexHead + shader.vertexShader.replace('#include <fog_vertex>', vertexBody);
    shader.fragmentShader = varyings + fragmentHead + fragment;
  }

  bindTextures(): void {
    for (const { binding, map, matrix } of this.samplers) {
      map.value = this.textures.get(binding.channel ? 'opacity' : 'baseColor', binding);
      if (map.value) matrix.value = map.value.matrix;
    }
  }

  update(values: Float32Array, first: number): void {
    for (const { binding, map } of this.samplers) {
      if (binding.motion && map.value) moveTexture(map.value, binding.motion, values, first);
    }
    for (const { layer, tint } of this.layers) {
      const level = layer.gain * values[(first + layer.strength) * 4];
      tint.value.set(level, level, level, 1);
      for (let c = 0; layer.color !== undefined && c < 4; c++) {
        const stored = values[(first + layer.color) * 4 + c];
        if (c < 3) tint.value.setComponent(c, level * srgbToLinear(stored));
        else if (layer.usesAlpha) tint.value.w = stored;
      }
    }
  }
}
