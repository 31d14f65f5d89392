import {
  createMaterial,
  type MapSlot,
  type Material,
  type TextureBinding,
  type Wrap,
} from '../../asset/model/material';
import type { DecodeContext } from '../format';
import { exportedTexture, roughnessOfShininess, uriToPath } from '../shared/authoring';
import { TextureSet } from '../shared/companions/textures';
import { settleOpacity } from '../shared/opacity-maps';
import { decodeDataUri } from '../shared/text/base64';
import { childAtPath, descendants } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import { noteUnshownMap } from '../shared/unshown-map';
import { uvPlacement } from '../shared/uv-placement';
import type { ColladaDocument } from './collada-document';
import { nameOf, numbersOf } from './collada-values';

const SHADINGS = ['phong', 'blinn', 'lambert', 'constant'];
const MAP_SLOTS = new Map<string, MapSlot>([
  ['diffuse', 'baseColor'],
  ['emission', 'emissive'],
  ['specular', 'specular'],
  ['transparent', 'opacity'],
  ['bump', 'normal'],
]);
const WRAPS = new Map<string | undefined, Wrap>([
  ['CLAMP', 'clamp'],
  ['BORDER', 'clamp'],
  ['MIRROR', 'mirror'],
]);

const INVERTED_MAPS = new Map<string | undefined, 'alpha' | 'grey'>([
  ['A_ZERO', 'alpha'],
  ['RGB_ZERO', 'grey'],
]);

function hexBytes(text: string): Uint8Array {
  const digits = text.replace(/\s/g, '');
  return new Uint8Array(digits.length >> 1).map((_, i) =>
    Number.parseInt(digits.slice(i * 2, i * 2 + 2), 16),
  );
}

/** Exporters disagree about which end is opaque, so a material that would vanish is shown solid. */
function opacityOf(shading: XmlNode | undefined): number {
  const transparent = childAtPath(shading, 'transparent');
  const [amount = 1] = numbersOf(childAtPath(shading, 'transparency', 'float'));
  const [red = 1, , , alpha = 1] = numbersOf(childAtPath(transparent, 'color'));
  const mode = transparent?.attributes.opaque ?? 'A_ONE';
  const level = (mode.startsWith('RGB') ? red : alpha) * amount;
  const opacity = mode.endsWith('ZERO') ? 1 - level : level;
  return opacity > 0 ? Math.min(opacity, 1) : 1;
}

/** Maya, 3ds Max and OpenCOLLADA place a texture by these extras. */
function placementOf(texture: XmlNode): number[] | undefined {
  const extras = descendants(texture);
  const read = (key: string) => numbersOf(extras.find(({ name }) => name === key)).at(0);
  return uvPlacement({
    scale: [read('repeatU') || 1, read('repeatV') || 1],
    degrees: read('rotateUV'),
    pivot: [0.5, 0.5],
    offset: [read('offsetU') ?? 0, read('offsetV') ?? 0],
  });
}

/** Gives the UV set of the mesh that a texture's `texcoord` stands for. */
export type UvSetFinder = (texcoord: string | undefined) => number;

/** Makes each material when a mesh first uses it. */
export class ColladaMaterials {
  readonly list: Material[] = [];
  readonly textures: TextureSet;
  private readonly indices = new Map<string, number>();
  private readonly effects = new Map<XmlNode | undefined, { all: XmlNode[]; maps: XmlNode[] }>();
  private readonly images = new Map<XmlNode, number | undefined>();

  constructor(
    private readonly context: DecodeContext,
    private readonly document: ColladaDocument,
  ) {
    this.textures = new TextureSet(context);
  }

  /** A material is made again for a mesh that binds its textures to other UV sets. */
  async indexOf(element: XmlNode | undefined, vertexColors: boolean, uvSetOf: UvSetFinder) {
    const uvSets = this.partsOf(this.effectOf(element)).maps.map((map) =>
      uvSetOf(childAtPath(map, 'texture')?.attributes.texcoord),
    );
    const key = [element?.path, ...uvSets].join('\n');
    const index =
      this.indices.get(key) ??
      this.list.push(element ? await this.build(element, uvSetOf) : createMaterial('')) - 1;
    this.indices.set(key, index);
    this.list[index].vertexColors ||= vertexColors && !this.list[index].maps.baseColor;
    return index;
  }

  private effectOf(material: XmlNode | undefined): XmlNode | undefined {
    return this.document.find(childAtPath(material, 'instance_effect')?.attributes.url, 'effect');
  }

  /** All of an effect's elements, and those that have a texture. */
  private partsOf(effect: XmlNode | undefined) {
    const known = this.effects.get(effect);
    if (known) return known;
    const all = effect ? descendants(effect) : [];
    const parts = { all, maps: all.filter((item) => childAtPath(item, 'texture')) };
    this.effects.set(effect, parts);
    return parts;
  }

  async listUnused(): Promise<void> {
    for (const image of childAtPath(this.document.root, 'library_images')?.children ?? []) {
      const from = childAtPath(image, 'init_from');
      const { text: uri = '', path } = childAtPath(from, 'ref') ?? from ?? {};
      if (childAtPath(from, 'hex') || uri.startsWith('data:')) continue;
      await this.textures.listUnused(exportedTexture(uri, path, uriToPath(uri)));
    }
  }

  private async loadImage(image: XmlNode): Promise<number | undefined> {
    const from = childAtPath(image, 'init_from');
    const hex = childAtPath(image, 'data') ?? childAtPath(from, 'hex');
    if (hex) return this.textures.embed(nameOf(image), hexBytes(hex.text));
    const { text: uri = '', path } = childAtPath(from, 'ref') ?? from ?? {};
    if (!uri.startsWith('data:'))
      return uri === ''
        ? undefined
        : this.textures.find(exportedTexture(uri, path, uriToPath(uri)));
    const bytes = this.context.attempt('an embedded image', () => decodeDataUri(uri, path));
    return bytes && this.textures.embed(nameOf(image), bytes);
  }

  /** The way to an image leads through a sampler and a surface, though some exporters skip both. */
  private async binding(
    name: string | undefined,
    parameters: Map<string | undefined, XmlNode>,
  ): Promise<TextureBinding | undefined> {
    const sampler = childAtPath(parameters.get(name), 'sampler2D');
    const surface = childAtPath(
      parameters.get(childAtPath(sampler, 'source')?.text),
      'surface',
      'init_from',
    );
    const image = this.document.find(
      surface?.text ?? childAtPath(sampler, 'instance_image')?.attributes.url ?? name,
      'image',
    );
    if (!image) return undefined;
    if (!this.images.has(image)) this.images.set(image, await this.loadImage(image));
    const texture = this.images.get(image);
    const wrapOf = (key: string) => WRAPS.get(childAtPath(sampler, key)?.text) ?? 'repeat';
    return texture === undefined
      ? undefined
      : { texture, wrap: [wrapOf('wrap_s'), wrapOf('wrap_t')] };
  }

  private async build(element: XmlNode, uvSetOf: UvSetFinder): Promise<Material> {
    const effect = this.effectOf(element);
    const { all, maps: mapped } = this.partsOf(effect);
    const shading = all.find(({ name }) => SHADINGS.includes(name));
    const declared = new Map(
      all.filter(({ name }) => name === 'newparam').map((item) => [item.attributes.sid, item]),
    );
    const maps: Material['maps'] = {};
    for (const item of mapped) {
      const [slot, texture] = [MAP_SLOTS.get(item.name), childAtPath(item, 'texture')];
      if (!slot) noteUnshownMap(this.context, item.name, item.path);
      const binding = slot && texture && (await this.binding(texture.attributes.texture, declared));
      if (!slot || !texture || !binding) continue;
      const uvSet = uvSetOf(texture.attributes.texcoord);
      maps[slot] ??= { ...binding, uvSet, transform: placementOf(texture) };
    }
    const colorOf = (name: string, fallback: number) => {
      const [red = fallback, green = red, blue = red] = numbersOf(
        childAtPath(shading, name, 'color'),
      );
      return [red, green, blue] as const;
    };
    const alpha = maps.opacity ? 1 : opacityOf(shading);
    const material = createMaterial(nameOf(element), {
      baseColor: [
        ...colorOf('diffuse', shading?.name === 'constant' && !maps.baseColor ? 0 : 1),
        alpha,
      ],
      emissive: [...colorOf('emission', maps.emissive ? 1 : 0)],
      roughness: roughnessOfShininess(
        numbersOf(childAtPath(shading, 'shininess', 'float')).at(0) ?? 6,
      ),
      doubleSided: all.some(({ name, text }) => name === 'double_sided' && text === '1'),
      blend: alpha < 1 ? 'blend' : 'opaque',
      maps,
      parameters: (shading?.children ?? []).map(({ name, children: [value] }) => ({
        name,
        value: value?.attributes.texture ?? value?.text ?? '',
      })),
      source: this.context.ref((effect ?? element).path),
    });
    const mode = childAtPath(shading, 'transparent')?.attributes.opaque;
    return settleOpacity(material, this.textures, INVERTED_MAPS.get(mode));
  }
}
