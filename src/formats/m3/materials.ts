import { createMaterial, type MapSlot, type Material } from '../../asset/model/material';
import { FormatError } from '../../binary/format-error';
import { stemOf } from '../../files/paths';
import type { RecordOf } from './container';
import { LayerBinder } from './layer-binder';
import { LayerTextures } from './layer-textures';
import type { Description } from './layout/description';
import { EFFECT_MATERIALS } from './layout/effect-materials';
import type { text } from './layout/fields';
import {
  BufferMaterial,
  CompositeMaterial,
  CompositeSection,
  MATERIAL_TYPES,
  MaterialEntry,
  StandardMaterial,
  StoredPath,
} from './layout/materials';
import { Parameters } from './parameters';
import type { M3File } from './read-m3';
import { StandardMaterialReader, type TintedMaterial } from './standard-material';
import { alphaFactor, restingTint, type TintFactor } from './tint';

/** One drawing of a batch. A composite material has several. */
export interface Pass {
  material: number;
  /** It bends or fogs what lies behind it; drawn as a surface, it would hide the model. */
  isEffect?: boolean;
}

type MaterialType = NonNullable<(typeof MATERIAL_TYPES)[number]>;

const EFFECTS: MaterialType[] = ['displacement', 'volume', 'volumeNoise', 'lensFlare'];
const MAX_SECTIONS = 16;
const MAX_BUFFER_TEXTURES = 64;
const NO_MATERIAL: Pass[] = [{ material: -1 }];

/** The fields of `MADD` are not known, so the names of its textures tell their roles. */
const ROLES_BY_NAME: [RegExp, MapSlot][] = [
  [/_diff/i, 'baseColor'],
  [/_norm/i, 'normal'],
  [/_spec/i, 'specular'],
  [/_emis/i, 'emissive'],
];

/** The material of an emitter or a projection. */
export interface EffectMaterial {
  material: number;
  isFlipbook: boolean;
}

/** Builds the materials that batches and effects use. The rest stay in the tree. */
export class MaterialLibrary {
  readonly materials: Material[] = [];
  readonly tints: TintFactor[][] = [];
  readonly textures: LayerTextures;
  readonly parameters = new Parameters();
  private readonly binder: LayerBinder;
  private readonly ofEffects = new Map<string, EffectMaterial | undefined>();
  private readonly entries: RecordOf<typeof MaterialEntry>[];
  private readonly passes = new Map<number, Pass[]>();

  constructor(
    private readonly file: M3File,
    private readonly isAnimated: boolean,
  ) {
    this.textures = new LayerTextures(file.context);
    this.binder = new LayerBinder(this.textures, this.parameters);
    this.entries = file.list('materials', MaterialEntry);
  }

  /** `entry` counts in the model's list of materials of all types. */
  async passesOf(entry: number): Promise<Pass[]> {
    const passes = this.passes.get(entry) ?? (await this.readPasses(entry));
    this.passes.set(entry, passes);
    return passes;
  }

  /** Only standard materials have a picture. Of a composite, the first section counts. */
  async forEffect(entry: number, grid = [1, 1]): Promise<EffectMaterial | undefined> {
    const key = [entry, ...grid].join();
    if (!this.ofEffects.has(key)) this.ofEffects.set(key, await this.readForEffect(entry, grid));
    return this.ofEffects.get(key);
  }

  private async readForEffect(listed: number, grid: number[]): Promise<EffectMaterial | undefined> {
    const { context, container } = this.file;
    const composite =
      this.typeOf(listed) === 'composite'
        ? this.recordOf(listed, 'composite', CompositeMaterial)
        : undefined;
    const readSection = () => container.record(composite?.get('sections'), CompositeSection);
    const entry = context.attempt('a composite material', readSection)?.get('material') ?? listed;
    const record =
      this.typeOf(entry) === 'standard' && this.recordOf(entry, 'standard', StandardMaterial);
    if (!record) return undefined;
    const reader = new StandardMaterialReader(this.file, record, this.binder);
    const { material, tint, isFlipbook } = await reader.readForEffect(grid);
    material.baseColor = restingTint(tint, this.isAnimated);
    this.tints.push(tint);
    return { material: this.materials.push(material) - 1, isFlipbook };
  }

  private typeOf(entry: number): MaterialType | undefined {
    return entry in this.entries ? MATERIAL_TYPES.at(this.entries[entry].get('type')) : undefined;
  }

  private recordOf<D extends Description>(entry: number, type: MaterialType, records: D) {
    const { file } = this;
    const { path } = this.entries[entry];
    const index = this.entries[entry].get('index');
    return file.context.attempt('a material', (): RecordOf<D> => {
      const record = file.container.record(file.reference(`${type}Materials`), records, index);
      if (record) return record;
      throw new FormatError(`there is no ${type} material ${index}`, { field: `${path}.index` });
    });
  }

  private async readPasses(entry: number): Promise<Pass[]> {
    if (this.typeOf(entry) !== 'composite') return [await this.readPass(entry, [])];
    const { context, container } = this.file;
    const stored = this.recordOf(entry, 'composite', CompositeMaterial)?.get('sections');
    const listed = stored && { ...stored, count: Math.min(stored.count, MAX_SECTIONS) };
    const readSections = () => container.records(listed, CompositeSection);
    const passes: Pass[] = [];
    for (const section of context.attempt('a composite material', readSections) ?? []) {
      const fade = alphaFactor(section.get('alpha'));
      passes.push(await this.readPass(section.get('material'), [fade]));
    }
    return passes.length > 0 ? passes : NO_MATERIAL;
  }

  private async readPass(entry: number, fades: TintFactor[]): Promise<Pass> {
    const type = this.typeOf(entry);
    const read = type && (await this.readMaterial(entry, type, fades.length > 0));
    if (!type || !read) return NO_MATERIAL[0];
    const { material } = read;
    const tint = [...read.tint, ...fades];
    material.baseColor = restingTint(tint, this.isAnimated);
    material.parameters.unshift({ name: 'type', value: type });
    this.tints.push(tint);
    return { material: this.materials.push(material) - 1, isEffect: EFFECTS.includes(type) };
  }

  private async readMaterial(
    entry: number,
    type: MaterialType,
    canFade: boolean,
  ): Promise<TintedMaterial | undefined> {
    if (type === 'composite') return undefined;
    if (type === 'standard') {
      const record = this.recordOf(entry, type, StandardMaterial);
      return record && new StandardMaterialReader(this.file, record, this.binder).read(canFade);
    }
    const records: Description<{ name: typeof text }> =
      type === 'buffer' ? BufferMaterial : EFFECT_MATERIALS[type];
    const record = this.recordOf(entry, type, records);
    if (!record) return undefined;
    const source = this.file.context.ref(record.path);
    const material = createMaterial(record.get('name'), { source });
    if (type === 'buffer') await this.bindByName(entry, material);
    return { material, tint: [] };
  }

  private async bindByName(entry: number, material: Material): Promise<void> {
    const { context, container } = this.file;
    const stored = this.recordOf(entry, 'buffer', BufferMaterial)?.get('textures');
    const listed = stored && { ...stored, count: Math.min(stored.count, MAX_BUFFER_TEXTURES) };
    const readPaths = () => container.records(listed, StoredPath);
    for (const record of context.attempt('the textures of a material', readPaths) ?? []) {
      const path = record.get('path');
      material.parameters.push({ name: `texture ${record.index}`, value: path });
      const slot = ROLES_BY_NAME.find(([pattern]) => pattern.test(stemOf(path)))?.[1];
      if (!slot || material.maps[slot]) continue;
      const texture = await this.textures.find(path, `${record.path}.path`);
      material.maps[slot] =
        slot === 'normal' ? { texture, normalChannels: 'ag', greenDown: true } : { texture };
      if (slot === 'emissive') material.emissive = [1, 1, 1];
    }
  }
}
