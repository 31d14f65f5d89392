import type { LazyTexture, Material } from '../../asset/model/material';
import { FormatError } from '../../binary/format-error';
import type { TextureSet } from './companions/textures';

/** A map with more partly clear texels than this is glass or smoke, and not a cut-out. */
const MAX_EDGE_SHARE = 0.3;
const [NEARLY_CLEAR, NEARLY_SOLID] = [16, 240];

interface Survey {
  hasAlpha: boolean;
  /** Whether alpha, or else red, is mostly either clear or solid. */
  isCutOut: boolean;
}

function surveyOf(rgba: Uint8Array): Survey {
  let hasAlpha = false;
  for (let i = 3; i < rgba.length && !hasAlpha; i += 4) hasAlpha = rgba[i] < 255;
  let [partial, solid] = [0, 0];
  for (let i = hasAlpha ? 3 : 0; i < rgba.length; i += 4) {
    if (rgba[i] >= NEARLY_SOLID) solid++;
    else if (rgba[i] > NEARLY_CLEAR) partial++;
  }
  return { hasAlpha, isCutOut: partial <= (partial + solid) * MAX_EDGE_SHARE };
}

const surveys = new WeakMap<LazyTexture, Promise<Survey | undefined>>();

async function survey({ load }: LazyTexture): Promise<Survey | undefined> {
  if (!load) return undefined;
  const { decodePixels } = await import('../../pixels/decode-pixels');
  try {
    return surveyOf((await decodePixels(await load())).data);
  } catch (error) {
    // The fault is reported when the texture is drawn.
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

/**
 * Modelling formats do not say whether an opacity map is alpha or grey, or whether it cuts out or
 * blends, so its texels decide. `inverted` names the kind of map in which 0 is opaque.
 */
export async function settleOpacity(
  material: Material,
  textures: TextureSet,
  inverted?: 'alpha' | 'grey',
): Promise<Material> {
  const { opacity, ...maps } = material.maps;
  if (!opacity) return material;
  const texture = textures.list[opacity.texture];
  if (!surveys.has(texture)) surveys.set(texture, survey(texture));
  const { hasAlpha = true, isCutOut = true } = (await surveys.get(texture)) ?? {};
  // Exporters name the colour map again to ask for its alpha, whether or not it has any.
  const isColorMap = opacity.texture === maps.baseColor?.texture;
  const isGlass = !isCutOut && (hasAlpha || !isColorMap);
  const blend = isGlass || material.blend === 'blend' ? 'blend' : 'mask';
  if (isColorMap) return { ...material, blend, maps };
  const invert = inverted === (hasAlpha ? 'alpha' : 'grey');
  const channel = hasAlpha ? 'a' : 'r';
  return { ...material, blend, maps: { ...maps, opacity: { ...opacity, channel, invert } } };
}
