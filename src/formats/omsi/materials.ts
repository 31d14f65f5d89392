import {
  createMaterial,
  type BlendMode,
  type Material,
  type TextureBinding,
  type Wrap,
} from '../../asset/model/material';
import type { NodeRef } from '../../binary/tree/tree-node';
import { baseName, withoutExtension } from '../../files/paths';
import type { DecodeContext } from '../format';
import { linearRgb, roughnessOfShininess } from '../shared/authoring';
import { imagePaths, TextureSet } from '../shared/companions/textures';
import { numberAt, type Block } from './blocks';
import type { MeshMaterial } from './mesh-data';
import { settingOf, type Part } from './parts';

const BLENDS: BlendMode[] = ['opaque', 'mask', 'blend'];
const CLIMBED_FOLDERS = 4;
/** The game draws the texture of such a slot as it runs, and its name is only a key. */
const DRAWN_BY_SCRIPT = ['[useTextTexture]', '[useScriptTexture]', '[matl_freetex]'];
/** The same goes for mirrors, which show what a camera of the vehicle sees. */
const MIRROR_TEXTURE = /^reflexion\d+\.bmp$/i;
/** A blank display is invisible in the game; a trace of it can still be seen and picked. */
const BLANK_DISPLAY_ALPHA = 0.15;

/** A `.dds` wins over the name as written, in each folder from the nearest outwards. */
function texturePaths(name: string): string[] {
  // Windows ignores the dots and spaces that end a name.
  const trimmed = name.replace(/(?<![. ])[. ]+$/, '');
  const relative = /^[a-z]:/i.test(name) ? baseName(trimmed) : trimmed;
  const names = [`${withoutExtension(relative)}.dds`, relative, ...imagePaths(relative)];
  const paths: string[] = [];
  for (let depth = 0, folder = './'; depth <= CLIMBED_FOLDERS; depth++, folder += '../') {
    for (const place of [`${folder}texture/`, folder]) {
      for (const file of new Set(names)) paths.push(place + file);
    }
  }
  return paths;
}

/**
 * The settings of each material slot. `[matl]` counts among the slots that share a texture name.
 */
export function settingsBySlot(context: DecodeContext, part: Part, materials: MeshMaterial[]) {
  const slotsByName = new Map<string, number[]>();
  materials.forEach(({ texture }, slot) => {
    const slots = slotsByName.get(texture.toLowerCase());
    if (slots) slots.push(slot);
    else slotsByName.set(texture.toLowerCase(), [slot]);
  });

  const bySlot = new Map<number, Block[]>();
  for (const { head, settings } of part.materials) {
    const name = head.values.at(0) ?? '';
    const slots = slotsByName.get(name.toLowerCase()) ?? [];
    const occurrence = numberAt(head, 1);
    if (occurrence in slots) {
      const blocks = bySlot.get(slots[occurrence]) ?? [];
      bySlot.set(slots[occurrence], blocks);
      // What follows a `[matl_item]` belongs to a variant that a script picks.
      const firstItem = settings.findIndex(({ keyword }) => keyword === '[matl_item]');
      blocks.push(head);
      for (const block of firstItem < 0 ? settings : settings.slice(0, firstItem))
        blocks.push(block);
    } else {
      const message =
        `${head.keyword} asks for number ${occurrence}, counting from 0, of the materials with ` +
        `the texture "${name}", but ${part.head.values[0]} has ${slots.length} of them`;
      const { file, path: field } = head.source;
      context.report('warning', 'unmatched-material', message, { file, field });
    }
  }
  return bySlot;
}

function wrapOf(settings: Block[]): Wrap {
  const mode = settings.findLast(({ keyword }) => keyword.startsWith('[matl_texadress_'));
  if (!mode) return 'repeat';
  return mode.keyword.includes('mirror') ? 'mirror' : 'clamp';
}

function linear(color: number[]) {
  return linearRgb(color.map((level) => (level > 0 ? Math.min(level, 1) : 0)));
}

/** Makes materials from a mesh's own and the settings of the text, and finds their textures. */
export class MaterialBuilder {
  readonly textures: TextureSet;
  private readonly found = new Map<string, number | undefined>();

  constructor(private readonly context: DecodeContext) {
    this.textures = new TextureSet(context);
  }

  async build(stored: MeshMaterial, name: string, settings: Block[] = []): Promise<Material> {
    const setting = (keyword: string) => settingOf({ settings }, keyword);
    const alphaMode = setting('[matl_alpha]');
    const blend = (alphaMode && BLENDS[numberAt(alphaMode, 0)]) ?? 'opaque';
    const opacity = blend !== 'opaque' && stored.diffuse[3] >= 0 ? stored.diffuse[3] : 1;
    const isGlossy = stored.power > 0 && stored.specular.some((level) => level > 0);
    const material = createMaterial(name, {
      baseColor: [...linear(stored.diffuse), Math.min(opacity, 1)],
      emissive: linear(stored.emissive),
      roughness: isGlossy ? roughnessOfShininess(stored.power) : 0.9,
      blend,
      source: stored.source,
      parameters: [
        { name: 'texture', value: stored.texture },
        { name: 'specular', value: stored.specular },
        { name: 'power', value: stored.power },
        ...settings.map(({ keyword, values, source }) => ({
          name: keyword,
          value: values.length > 0 ? values.join(', ') : true,
          origin: source.file,
        })),
      ],
    });
    if (setting('[matl_envmap]')) material.roughness = Math.min(material.roughness, 0.3);

    const wrap = wrapOf(settings);
    const bind = async (file = '', source?: NodeRef, optional = false) => {
      const texture = await this.findTexture(file, source, optional);
      if (texture === undefined) return undefined;
      return { texture, wrap: [wrap, wrap] } satisfies TextureBinding;
    };
    const { maps } = material;
    const isDisplay = DRAWN_BY_SCRIPT.some(setting);
    const base = await bind(
      stored.texture,
      undefined,
      isDisplay || MIRROR_TEXTURE.test(stored.texture),
    );
    if (base) maps.baseColor = base;
    if (base && material.emissive.some((level) => level > 0)) maps.emissive = base;
    if (!base && isDisplay && blend !== 'opaque') {
      material.blend = 'blend';
      material.baseColor[3] = BLANK_DISPLAY_ALPHA;
    }

    const mask = setting('[matl_transmap]');
    const opacityMap = mask && (await bind(mask.values.at(0), mask.source));
    if (opacityMap) maps.opacity = opacityMap;
    const night = setting('[matl_nightmap]');
    const glow = night && this.isNight() && (await bind(night.values.at(0), night.source));
    if (glow) Object.assign(material, { emissive: [1, 1, 1], maps: { ...maps, emissive: glow } });
    return material;
  }

  private isNight(): boolean {
    const choices = ['off', 'on'];
    const option = { id: 'night-maps', label: 'Night maps', choices, value: 'off' };
    return this.context.option(option) === 'on';
  }

  private async findTexture(name: string, source: NodeRef | undefined, optional: boolean) {
    // `\S:0` names a texture that a script draws.
    if (name === '' || /^\\S:/i.test(name)) return undefined;
    const key = `${optional} ${name.toLowerCase()}`;
    if (!this.found.has(key)) {
      const { context } = this;
      const field = source?.file === context.file.path ? source.path : undefined;
      const request = { name, field, paths: texturePaths(name), byName: true };
      const isWanted = !optional || (await context.find({ ...request, role: 'texture', optional }));
      this.found.set(key, isWanted ? await this.textures.find(request) : undefined);
    }
    return this.found.get(key);
  }
}
