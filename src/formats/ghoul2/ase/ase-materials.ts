import {
  createMaterial,
  srgbToLinear,
  type MapSlot,
  type Material,
  type TextureBinding,
} from '../../../asset/model/material';
import { baseName, normalizePath } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { imagePaths, TextureSet } from '../../shared/companions/textures';
import { ShaderLibrary } from '../../shared/idtech/shaders/shader-library';
import type { AseNode } from './ase-node';

const MAP_SLOTS: [string, MapSlot][] = [
  ['MAP_DIFFUSE', 'baseColor'],
  ['MAP_OPACITY', 'opacity'],
  ['MAP_SELFILLUM', 'emissive'],
  ['MAP_SPECULAR', 'specular'],
];

/** What exporters write for a material without an image. */
const NO_BITMAP = /^(none|noshader)\b/i;

/** The map compiler draws nothing for these. */
const UNDRAWN = /(^|\/)textures\/(common|system)\/(caulk|nodraw|\w*clip)/i;

export function isUndrawn({ name, parameters }: Material): boolean {
  return (
    UNDRAWN.test(name) ||
    parameters.some((item) => item.name === 'surfaceparm' && item.value === 'nodraw')
  );
}

/** A bitmap's path is often one on its author's disk, which ends in the game's. */
function gamePathOf(bitmap: string): string {
  const path = normalizePath(bitmap);
  return /(?:^|\/)((?:models|textures)\/.*)/i.exec(path)?.[1] ?? path;
}

function bitmapPaths(bitmap: string): string[] {
  if (bitmap === '') return [];
  return imagePaths(gamePathOf(bitmap)).concat(
    imagePaths(`./${bitmap}`),
    imagePaths(`./${baseName(bitmap)}`),
  );
}

/** 3ds Max shifts, turns and tiles about the picture's centre, with v upwards. */
function uvTransformOf(map: AseNode): number[] | undefined {
  const [shiftU, shiftV, angle] = ['U_OFFSET', 'V_OFFSET', 'ANGLE'].map((name) =>
    map.number(`UVW_${name}`),
  );
  const [tileU, tileV] = ['U', 'V'].map((axis) => map.number(`UVW_${axis}_TILING`, 1) || 1);
  if (!shiftU && !shiftV && !angle && tileU === 1 && tileV === 1) return undefined;
  const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
  const [a, b, c, d] = [tileU * cosine, tileV * sine, -tileU * sine, tileV * cosine];
  const [u, v] = [0.5 + shiftU, 0.5 - shiftV];
  return [a, b, c, d, 0.5 - a * u - c * v, 0.5 - b * u - d * v];
}

function colorMaterial(node: AseNode): Material {
  const [red, green, blue] = node.numbers('MATERIAL_DIFFUSE', [1, 1, 1]).map(srgbToLinear);
  const alpha = 1 - node.number('MATERIAL_TRANSPARENCY');
  const settings = node.children.filter(({ children }) => children.length === 0);
  return createMaterial(node.text('MATERIAL_NAME'), {
    baseColor: [red, green, blue, alpha],
    // Some exporters write opacity here, so a material that would vanish is drawn solid.
    blend: alpha > 0 && alpha < 1 ? 'blend' : 'opaque',
    doubleSided: !!node.child('MATERIAL_TWOSIDED'),
    parameters: settings.map((setting) => ({
      name: setting.keyword,
      value: setting.joinedValues() || true,
    })),
  });
}

/** Makes the materials that faces use, each once. */
export class AseMaterials {
  readonly list: Material[] = [];
  readonly textures: TextureSet;
  private readonly shaders: ShaderLibrary;
  private readonly stored: AseNode[][];
  private readonly indices = new Map<AseNode, number>();

  constructor(
    private readonly context: DecodeContext,
    root: AseNode,
  ) {
    this.textures = new TextureSet(context);
    this.shaders = new ShaderLibrary(context, this.textures);
    this.stored = (root.child('MATERIAL_LIST')?.all('MATERIAL') ?? []).map((material) => {
      const subMaterials = material.all('SUBMATERIAL');
      return subMaterials.length > 0 ? subMaterials : [material];
    });
  }

  /** The materials among which the ids of an object's faces choose. */
  choicesOf(object: AseNode): AseNode[] {
    return this.stored[object.number('MATERIAL_REF', -1)] ?? [];
  }

  async indexOf(node: AseNode): Promise<number> {
    const index = this.indices.get(node) ?? this.list.push(await this.create(node)) - 1;
    this.indices.set(node, index);
    return index;
  }

  /** An object without a material has the colour of its wireframe. */
  wireColorOf(object: AseNode): number {
    if (!object.child('WIREFRAME_COLOR')) return -1;
    const [red, green, blue] = object.numbers('WIREFRAME_COLOR', [1, 1, 1]).map(srgbToLinear);
    const source = this.context.ref(object.path);
    const material = createMaterial(object.text('NODE_NAME'), {
      baseColor: [red, green, blue, 1],
      source,
    });
    return this.list.push(material) - 1;
  }

  private async create(node: AseNode): Promise<Material> {
    const name = node.text('MATERIAL_NAME');
    const bitmap = node.child('MAP_DIFFUSE')?.text('BITMAP') || node.text('BITMAP');
    const scripted =
      (await this.shaders.material(name)) ?? (await this.shaders.material(gamePathOf(bitmap)));
    if (scripted) return scripted;

    const material = colorMaterial(node);
    material.source = this.context.ref(node.path);
    if (isUndrawn(material)) return material;
    const namePaths =
      /[/\\]/.test(name) && !NO_BITMAP.test(baseName(name)) ? imagePaths(gamePathOf(name)) : [];
    for (const [keyword, slot] of MAP_SLOTS) {
      const isDiffuse = slot === 'baseColor';
      const map = node.child(keyword) ?? (isDiffuse ? node : undefined);
      const binding = map && (await this.bind(map, name, isDiffuse ? namePaths : []));
      if (binding) material.maps[slot] = binding;
    }
    const { baseColor, opacity, emissive } = material.maps;
    if (baseColor && this.textures.list[baseColor.texture].path) material.baseColor.fill(1, 0, 3);
    if (emissive) material.emissive = [1, 1, 1];
    if (opacity) {
      material.blend = 'blend';
      material.baseColor[3] = 1;
      opacity.channel = opacity.texture === baseColor?.texture ? 'a' : 'r';
    }
    return material;
  }

  /** In a game, the material's name is sometimes the only true reference to its image. */
  private async bind(
    map: AseNode,
    materialName: string,
    namePaths: string[],
  ): Promise<TextureBinding | undefined> {
    const stated = map.text('BITMAP');
    const bitmap = NO_BITMAP.test(baseName(stated)) ? '' : stated;
    const paths = [...bitmapPaths(bitmap), ...namePaths];
    if (paths.length === 0) return undefined;
    const field = (map.child('BITMAP') ?? map).path;
    const texture = await this.textures.find({
      name: bitmap || materialName,
      paths,
      byName: true,
      field,
    });
    return { texture, transform: uvTransformOf(map) };
  }
}
