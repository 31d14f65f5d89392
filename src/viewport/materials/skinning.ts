import { BufferAttribute, DataTexture, FloatType, RGBAFormat, type BufferGeometry } from 'three';
import type { Influences } from '../../asset/model/model';

const TEXTURE_WIDTH = 1024;

/** A texture that shaders read as a plain array of vec4. */
export function createFloatTexture(texels: number): DataTexture {
  const width = Math.max(1, Math.min(texels, TEXTURE_WIDTH));
  const height = Math.max(1, Math.ceil(texels / width));
  const texture = new DataTexture(
    new Float32Array(width * height * 4),
    width,
    height,
    RGBAFormat,
    FloatType,
  );
  texture.needsUpdate = true;
  return texture;
}

export function floatsOf(texture: DataTexture): Float32Array {
  return texture.image.data as Float32Array;
}

/** Eight offsets a vertex would exceed the sixteen attributes that WebGL promises. */
export function createOffsetTexture(offsets: Float32Array): DataTexture {
  const texture = createFloatTexture(offsets.length / 3);
  const floats = floatsOf(texture);
  for (let i = 0; i < offsets.length; i++) floats[i + Math.floor(i / 3)] = offsets[i];
  return texture;
}

function fourOf<A extends Uint16Array | Float32Array>(
  values: A,
  perVertex: number,
  first: number,
  out: A,
): A {
  const count = Math.min(4, perVertex - first);
  for (let vertex = 0; vertex < out.length / 4; vertex++) {
    for (let i = 0; i < count; i++) out[vertex * 4 + i] = values[vertex * perVertex + first + i];
  }
  return out;
}

/** Adds the joints and weights, four to an attribute. */
export function setSkinAttributes(
  geometry: BufferGeometry,
  { perVertex, joints, weights }: Influences,
) {
  const length = (weights.length / perVertex) * 4;
  for (let set = 0; set * 4 < perVertex; set++) {
    const isPacked = perVertex === 4;
    const setJoints = isPacked
      ? joints
      : fourOf(joints, perVertex, set * 4, new Uint16Array(length));
    const setWeights = isPacked
      ? weights
      : fourOf(weights, perVertex, set * 4, new Float32Array(length));
    geometry.setAttribute(`rigJoints${set}`, new BufferAttribute(setJoints, 4));
    geometry.setAttribute(`rigWeights${set}`, new BufferAttribute(setWeights, 4));
  }
}

/** What a material needs in order to skin one mesh. */
export interface Skinning {
  perVertex: number;
  palette: DataTexture;
  offsets?: DataTexture;
}

export function skinningDefines(skinning?: Skinning): Record<string, number> {
  if (!skinning) return {};
  return { RIG_INFLUENCES: skinning.perVertex, ...(skinning.offsets && { RIG_OFFSETS: 1 }) };
}

export function skinningUniforms(skinning?: Skinning) {
  return {
    rigPalette: { value: skinning?.palette ?? null },
    rigOffsets: { value: skinning?.offsets ?? null },
  };
}

/**
 * Defines `rigSkin(position, normal)`, the GPU's twin of `skinPoints`. The palette leads to world
 * space. A skinned object's own matrix is the identity or a plain mirror, there only to set the
 * winding; being its own inverse, it is undone by applying it once more.
 */
export const SKINNING_GLSL = /* glsl */ `
#ifdef RIG_INFLUENCES
  uniform highp sampler2D rigPalette;
  uniform highp sampler2D rigOffsets;
  attribute vec4 rigJoints0;
  attribute vec4 rigWeights0;
  #if RIG_INFLUENCES > 4
    attribute vec4 rigJoints1;
    attribute vec4 rigWeights1;
  #endif

  vec4 rigFetch(highp sampler2D data, int index) {
    return texelFetch(data, ivec2(index % ${TEXTURE_WIDTH}, index / ${TEXTURE_WIDTH}), 0);
  }

  vec2 rigInfluence(int slot) {
    #if RIG_INFLUENCES > 4
      if (slot >= 4) return vec2(rigJoints1[slot & 3], rigWeights1[slot & 3]);
    #endif
    return vec2(rigJoints0[slot & 3], rigWeights0[slot & 3]);
  }
#endif

void rigSkin(inout vec3 point, inout vec3 direction) {
  #ifdef RIG_INFLUENCES
    vec3 pointSum = vec3(0.0);
    vec3 directionSum = vec3(0.0);
    for (int slot = 0; slot < RIG_INFLUENCES; slot++) {
      vec2 influence = rigInfluence(slot);
      int at = int(influence.x) * 4;
      mat4 joint = mat4(
        rigFetch(rigPalette, at), rigFetch(rigPalette, at + 1),
        rigFetch(rigPalette, at + 2), rigFetch(rigPalette, at + 3));
      #ifdef RIG_OFFSETS
        vec3 offset = rigFetch(rigOffsets, gl_VertexID * RIG_INFLUENCES + slot).xyz;
        pointSum += influence.y * (joint * vec4(offset, 1.0)).xyz;
        if (slot == 0) directionSum = mat3(joint) * direction;
      #else
        pointSum += influence.y * (joint * vec4(point, 1.0)).xyz;
        directionSum += influence.y * (mat3(joint) * direction);
      #endif
    }
    point = mat3(modelMatrix) * pointSum;
    direction = mat3(modelMatrix) * directionSum;
  #endif
}
`;

/** Puts our skinning into the vertex shader of one of three's own materials. */
export function withSkinning(vertexShader: string): string {
  const prelude =
    'vec3 rigPoint = position; vec3 rigNormal = normal; rigSkin(rigPoint, rigNormal);';
  return vertexShader
    .replace('void main() {', `${SKINNING_GLSL}\nvoid main() {\n${prelude}`)
    .replace('#include <beginnormal_vertex>', 'vec3 objectNormal = rigNormal;')
    .replace('#include <begin_vertex>', 'vec3 transformed = rigPoint;');
}
