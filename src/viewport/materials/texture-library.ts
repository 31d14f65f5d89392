import * as THREE from 'three';
import type { BlockFormat } from '../../asset/model/image';
import type { MapSlot, TextureBinding, Wrap } from '../../asset/model/material';
import type { GpuImage, GpuLimits } from '../../engine/service/gpu-image';

export type TextureLoader = (texture: number, limits: GpuLimits) => Promise<GpuImage>;

const S3TC = 'WEBGL_compressed_texture_s3tc';
const RGTC = 'EXT_texture_compression_rgtc';
const BPTC = 'EXT_texture_compression_bptc';

interface BlockSupport {
  format: THREE.CompressedPixelFormat;
  /** The extensions needed to read it as plain data, and as sRGB colour where that is possible. */
  data: string;
  color?: string;
}

/** The signed formats are absent: a shader would read them in another range. */
const BLOCK_SUPPORT: Partial<Record<BlockFormat, BlockSupport>> = {
  bc1: { format: THREE.RGBA_S3TC_DXT1_Format, data: S3TC, color: `${S3TC}_srgb` },
  bc2: { format: THREE.RGBA_S3TC_DXT3_Format, data: S3TC, color: `${S3TC}_srgb` },
  bc3: { format: THREE.RGBA_S3TC_DXT5_Format, data: S3TC, color: `${S3TC}_srgb` },
  bc4: { format: THREE.RED_RGTC1_Format, data: RGTC },
  bc5: { format: THREE.RED_GREEN_RGTC2_Format, data: RGTC },
  bc6h: { format: THREE.RGB_BPTC_UNSIGNED_Format, data: BPTC, color: BPTC },
  bc7: { format: THREE.RGBA_BPTC_Format, data: BPTC, color: BPTC },
};

const WRAPS: Record<Wrap, THREE.Wrapping> = {
  repeat: THREE.RepeatWrapping,
  clamp: THREE.ClampToEdgeWrapping,
  mirror: THREE.MirroredRepeatWrapping,
};

/** `stored` and `lightmap` are colours that are filtered and multiplied without being made linear. */
type TextureUse = MapSlot | 'stored' | 'lightmap';

const COLOR_SLOTS: TextureUse[] = ['baseColor', 'emissive', 'specular'];
export const FLIP_V = new THREE.Matrix3().set(1, 0, 0, 0, -1, 1, 0, 0, 1);

async function createTexture({ format, levels }: GpuImage): Promise<THREE.Texture> {
  const [{ data, width, height }] = levels;
  if (format === 'png' || format === 'jpeg') {
    const options = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
    return new THREE.Texture(await createImageBitmap(new Blob([data as BlobPart]), options));
  }
  const blocks = format === 'rgba8' ? undefined : BLOCK_SUPPORT[format];
  if (blocks) return new THREE.CompressedTexture(levels, width, height, blocks.format);
  const texture = new THREE.DataTexture(data, width, height);
  texture.generateMipmaps = true;
  return texture;
}

/** One texel. three has a shader of its own for normal maps of two channels. */
function placeholderFor(slot: TextureUse, { normalChannels }: TextureBinding): THREE.Texture {
  if (slot !== 'normal') return new THREE.DataTexture(Uint8Array.of(128, 128, 128, 255));
  return normalChannels === 'rg'
    ? new THREE.DataTexture(Uint8Array.of(128, 128), 1, 1, THREE.RGFormat)
    : new THREE.DataTexture(Uint8Array.of(128, 128, 255, 128));
}

/** Few enough to leave the worker time for questions, and enough to spare frames in between. */
const LOADS_AT_ONCE = 8;

interface Slot {
  /** A placeholder until the image arrives, so that its arrival needs no other shader. */
  base: THREE.Texture;
  bottomUp: boolean;
  failed: boolean;
  /** Copies for different bindings. They share the one image on the GPU. */
  copies: Map<string, THREE.Texture>;
}

/** A model's textures on the GPU. Each is fetched when a material first needs it. */
export class TextureLibrary {
  private readonly slots = new Map<string, Slot>();
  private queue: Promise<void> = Promise.resolve();
  private readonly fills: Promise<void>[] = [];
  private isDisposed = false;

  constructor(
    private readonly renderer: THREE.WebGLRenderer,
    private readonly load: TextureLoader,
    private readonly onArrival: (texture: number, error?: unknown) => void,
  ) {}

  /** Settles when all that has been asked for so far has arrived or failed. */
  settled(): Promise<void> {
    return this.queue;
  }

  /** The texture for a binding. `userData.bottomUp` tells that its v runs the other way. */
  get(slotName: TextureUse, binding: TextureBinding): THREE.Texture | null {
    const isColor = COLOR_SLOTS.includes(slotName);
    const slot = this.slotFor(binding.texture, isColor, () => placeholderFor(slotName, binding));
    if (slot.failed) return null;
    const { uvSet = 0, wrap = ['repeat', 'repeat'], transform = [1, 0, 0, 1, 0, 0] } = binding;
    const key = JSON.stringify([
      uvSet,
      wrap,
      transform,
      binding.nearest,
      binding.motion,
      slotName === 'lightmap',
    ]);
    let texture = slot.copies.get(key);
    if (!texture) {
      texture = slot.base.clone();
      const [a, b, c, d, e, f] = transform;
      texture.matrixAutoUpdate = false;
      texture.matrix.set(a, c, e, b, d, f, 0, 0, 1);
      if (slot.bottomUp) texture.matrix.premultiply(FLIP_V);
      texture.channel = uvSet;
      if (binding.nearest) texture.magFilter = THREE.NearestFilter;
      if (slotName === 'lightmap') {
        // A lightmap is an atlas, whose pieces would bleed into each other in smaller levels.
        texture.minFilter = THREE.LinearFilter;
        texture.anisotropy = 1;
      }
      texture.wrapS = WRAPS[wrap[0]];
      texture.wrapT = WRAPS[wrap[1]];
      texture.userData = { bottomUp: slot.bottomUp };
      slot.copies.set(key, texture);
    }
    return texture;
  }

  dispose(): void {
    this.isDisposed = true;
    for (const slot of this.slots.values()) release(slot);
  }

  private slotFor(index: number, isColor: boolean, placeholder: () => THREE.Texture): Slot {
    const key = `${index} ${isColor}`;
    let slot = this.slots.get(key);
    if (!slot) {
      const base = placeholder();
      const created: Slot = { base, bottomUp: false, failed: false, copies: new Map() };
      this.slots.set(key, (slot = created));
      const turn = this.fills.at(-LOADS_AT_ONCE) ?? Promise.resolve();
      const filled = turn.then(() => this.fill(created, index, isColor));
      this.fills.push(filled);
      this.queue = this.queue.then(() => filled);
    }
    return slot;
  }

  private limits(isColor: boolean): GpuLimits {
    const { extensions, capabilities } = this.renderer;
    const blockFormats = Object.entries(BLOCK_SUPPORT).flatMap(([format, support]) => {
      const needed = isColor ? support.color : support.data;
      return needed && extensions.has(needed) ? [format as BlockFormat] : [];
    });
    return { blockFormats, maxSide: capabilities.maxTextureSize };
  }

  private async fill(slot: Slot, index: number, isColor: boolean): Promise<void> {
    if (this.isDisposed) return;
    let failure: unknown;
    try {
      const image = await this.load(index, this.limits(isColor));
      const base = await createTexture(image);
      const hasMips = base.generateMipmaps || image.levels.length > 1;
      base.minFilter = hasMips ? THREE.LinearMipmapLinearFilter : THREE.LinearFilter;
      base.magFilter = THREE.LinearFilter;
      base.anisotropy = Math.min(8, this.renderer.capabilities.getMaxAnisotropy());
      base.flipY = false;
      if (isColor && image.format !== 'bc6h') base.colorSpace = THREE.SRGBColorSpace;
      release(slot);
      Object.assign(slot, { base, bottomUp: image.bottomUp });
    } catch (error) {
      slot.failed = true;
      failure = error;
    }
    this.finish(slot, index, failure);
  }

  private finish(slot: Slot, index: number, failure: unknown): void {
    if (this.isDisposed) return release(slot);
    this.onArrival(index, failure);
    // Each arrives in a task of its own, whereas a frame would upload all that have come.
    for (const texture of slot.copies.values()) this.renderer.initTexture(texture);
  }
}

function release({ base, copies }: Slot): void {
  for (const texture of copies.values()) texture.dispose();
  copies.clear();
  if (base.image instanceof ImageBitmap) base.image.close();
}
