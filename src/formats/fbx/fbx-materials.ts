import {
  createMaterial,
  type MapSlot,
  type Material,
  type TextureBinding,
} from '../../asset/model/material';
import type { Vec3 } from '../../asset/model/vectors';
import { concatBytes } from '../../binary/struct/byte-cursor';
import type { FieldValue } from '../../binary/tree/tree-node';
import { baseName, foldPath } from '../../files/paths';
import type { DecodeContext } from '../format';
import { exportedTexture, roughnessOfShininess } from '../shared/authoring';
import { TextureSet } from '../shared/companions/textures';
import { settleOpacity } from '../shared/opacity-maps';
import { decodeBase64 } from '../shared/text/base64';
import { childAtPath } from '../shared/text/named-children';
import { noteUnshownMap } from '../shared/unshown-map';
import { uvPlacement } from '../shared/uv-placement';
import type { FbxDocument, FbxObject, Properties } from './fbx-objects';
import { childText, textOf, type FbxValue } from './fbx-record';

/** The classic properties, and those of Maya's and 3ds Max's physical materials. */
const MAP_SLOTS: [RegExp, MapSlot][] = [
  [/^Diffuse(Color)?$|\|(base_?color(_map)?|TEX_color_map)$/i, 'baseColor'],
  [/^NormalMap$|\|(normalCamera|TEX_normal_map|norm_map)$/, 'normal'],
  [/^Emissive(Color)?$|\|(emissionColor|TEX_emissive_map|emit_color_map)$/, 'emissive'],
  [/^SpecularColor$/, 'specular'],
  [/^Transparen(tColor|cyFactor)$/, 'opacity'],
  [/\|(specularRoughness|(TEX_)?roughness_map)$/, 'roughness'],
  [/\|(metalness(_map)?|TEX_metallic_map)$/, 'metalness'],
  [/\|(TEX_)?ao_map$/, 'occlusion'],
];

function fileNameOf({ record }: FbxObject): string {
  return (
    childText(record, 'RelativeFilename') ||
    childText(record, 'FileName') ||
    childText(record, 'Filename')
  );
}

function sampling(properties: Properties): Partial<TextureBinding> {
  const wrapOf = (name: string) => (properties.number(name, 0) === 1 ? 'clamp' : 'repeat');
  const transform = uvPlacement({
    scale: properties.vector('Scaling', 1),
    degrees: properties.vector('Rotation')[2],
    pivot: properties.vector('RotationPivot'),
    offset: properties.vector('Translation'),
  });
  return { wrap: [wrapOf('WrapModeU'), wrapOf('WrapModeV')], transform };
}

/** Of a layered texture, the first layer is shown. */
function shownLayer(texture: FbxObject): FbxObject {
  return texture.inputsOf('Texture').at(0) ?? texture;
}

function uvSetOf(texture: FbxObject, uvNames: string[]): number {
  const name = textOf(shownLayer(texture).properties.own.get('UVSet')?.[0]);
  return name === '' ? 0 : Math.max(0, uvNames.indexOf(name));
}

function textureLinks(material?: FbxObject, modelTexture?: FbxObject) {
  return [
    ...(material?.inputs ?? []),
    ...(modelTexture ? [{ object: modelTexture, property: 'Diffuse' }] : []),
  ].filter(({ object }) => object.type.endsWith('Texture'));
}

/** Exporters disagree about transparency, so a material that would vanish is shown solid. */
function opacityOf(properties: Properties): number {
  const [transparent] = properties.vector('TransparentColor');
  const opacity = properties.number(
    'Opacity',
    1 - transparent * properties.number('TransparencyFactor', 0),
  );
  return opacity > 0 ? Math.min(opacity, 1) : 1;
}

function parameterValue(values: FbxValue[]): FieldValue {
  if (typeof values[0] !== 'number') return textOf(values[0]);
  return values.length > 1 ? values.map(Number) : values[0];
}

/** Makes each material when a mesh first uses it. */
export class FbxMaterials {
  readonly list: Material[] = [];
  readonly textures: TextureSet;
  private readonly byKey = new Map<string, number>();
  /** An image that several clips show is embedded in only one of them. */
  private readonly embedded = new Map<string, { video: FbxObject; index?: number }>();

  constructor(
    private readonly context: DecodeContext,
    document: FbxDocument,
  ) {
    this.textures = new TextureSet(context);
    for (const video of document.ofType('Video')) {
      const content = childAtPath(video.record, 'Content')?.values.at(0);
      const hasContent =
        content instanceof Uint8Array ? content.length > 0 : textOf(content) !== '';
      if (hasContent) this.embedded.set(foldPath(fileNameOf(video)), { video });
    }
  }

  /** Version 6 connects a colour texture to the model instead of to the material. */
  async indexOf(
    material: FbxObject | undefined,
    modelTexture: FbxObject | undefined,
    vertexColors: boolean,
    uvNames: string[],
  ): Promise<number> {
    const uvSets = textureLinks(material, modelTexture).map(({ object }) =>
      uvSetOf(object, uvNames),
    );
    const key = [material?.id, modelTexture?.id, ...uvSets].join('\n');
    const index =
      this.byKey.get(key) ?? this.list.push(await this.build(uvNames, material, modelTexture)) - 1;
    this.byKey.set(key, index);
    // Beside a texture, vertex colours usually hold masks for some shader.
    this.list[index].vertexColors ||= vertexColors && !this.list[index].maps.baseColor;
    return index;
  }

  async listUnused(document: FbxDocument): Promise<void> {
    for (const texture of document.ofType('Texture')) {
      const name = fileNameOf(texture);
      const isEmbedded = [texture, ...texture.inputsOf('Video')].some((object) =>
        this.embedded.has(foldPath(fileNameOf(object))),
      );
      if (!isEmbedded) await this.textures.listUnused(exportedTexture(name, texture.path));
    }
  }

  private async binding(linked: FbxObject): Promise<TextureBinding | undefined> {
    const object = shownLayer(linked);
    if (linked.inputsOf('Texture').length > 1) {
      const message = 'only the first layer of a layered texture is shown';
      this.context.report('info', 'not-drawn', message, { field: linked.path });
    }
    const video = object.inputsOf('Video').at(0);
    const name = fileNameOf(object) || (video ? fileNameOf(video) : '');
    if (name === '') return undefined;
    const texture =
      this.embed(video ? fileNameOf(video) : name) ??
      (await this.textures.find(exportedTexture(name, object.path)));
    return { texture, ...sampling(object.properties) };
  }

  private embed(name: string): number | undefined {
    const entry = this.embedded.get(foldPath(name));
    if (!entry || entry.index !== undefined) return entry?.index;
    const { record, path } = entry.video;
    // Long content comes in pieces, and in text each piece is base64 by itself.
    const pieces = childAtPath(record, 'Content')?.values ?? [];
    const bytes = this.context.attempt('an embedded image', () =>
      concatBytes(
        pieces.map((piece) =>
          piece instanceof Uint8Array ? piece : decodeBase64(textOf(piece), path),
        ),
      ),
    );
    return (entry.index = bytes && this.textures.embed(baseName(name), bytes));
  }

  private async maps(uvNames: string[], material?: FbxObject, modelTexture?: FbxObject) {
    const maps: Material['maps'] = {};
    for (const { object, property } of textureLinks(material, modelTexture)) {
      const binding = await this.binding(object);
      const slot = MAP_SLOTS.find(([pattern]) => pattern.test(property))?.[1];
      if (binding && slot) maps[slot] ??= { ...binding, uvSet: uvSetOf(object, uvNames) };
      else if (binding) noteUnshownMap(this.context, property, object.path);
    }
    return maps;
  }

  private async build(uvNames: string[], object?: FbxObject, modelTexture?: FbxObject) {
    const maps = await this.maps(uvNames, object, modelTexture);
    if (!object) return createMaterial('', { maps });
    const { properties } = object;
    const showsMap = maps.baseColor && this.textures.list[maps.baseColor.texture].load;
    const diffuse = showsMap ? ([1, 1, 1] as Vec3) : properties.vector('DiffuseColor', 0.8);
    const glow = properties
      .vector('EmissiveColor')
      .map((c) => c * properties.number('EmissiveFactor', 1)) as Vec3;
    const alpha = maps.opacity ? 1 : opacityOf(properties);
    const parameters = [...properties.own].map(([name, values]) => ({
      name,
      value: parameterValue(values),
    }));
    const material = createMaterial(object.name, {
      baseColor: [...diffuse, alpha],
      emissive: maps.emissive ? [1, 1, 1] : glow,
      roughness: maps.roughness
        ? 1
        : roughnessOfShininess(properties.number('ShininessExponent', 6)),
      metalness: maps.metalness ? 1 : 0,
      blend: alpha < 1 ? 'blend' : 'opaque',
      maps,
      parameters,
      source: this.context.ref(object.path),
    });
    return settleOpacity(material, this.textures);
  }
}
