import { createMaterial } from '../../../asset/model/material';
import { baseName } from '../../../files/paths';
import { nearestName, suggestion } from '../../shared/nearest-name';
import {
  followChain,
  instanceValues,
  MATERIAL_CLASSES,
  withPlaceholders,
} from '../materials/chain';
import { patchSources } from '../mod/patched';
import { fillPlaceholders } from '../placeholders';
import type { Property } from '../property';
import { readMaterialEntries, type MaterialEntry } from './material-entries';
import type { MeshScene } from './mesh-scene';

export interface Appearance {
  name: string;
  /** The name of each chunk's material. */
  chunkMaterials: string[];
  at: Property;
  /** Those of the mesh that it comes from, which for a patched one is another. */
  entries: MaterialEntries;
}

type MaterialEntries = Map<string, MaterialEntry>;

/** ArchiveXL fills an empty appearance from the one that its tag names, or else from the first. */
function expanded(empty: Appearance, all: Map<string, Appearance>): Appearance {
  const tag = empty.at.get('tags').items().at(0)?.text() ?? '';
  const [first] = all.values();
  const model = all.get(tag) ?? first;
  const chunkMaterials = model.chunkMaterials.map((name) => {
    if (name.includes('@')) return empty.name + name.slice(name.indexOf('@'));
    return name === model.name ? empty.name : name;
  });
  return { ...empty, chunkMaterials };
}

async function readAppearances(scene: MeshScene, mesh: Property): Promise<Appearance[]> {
  const entries = await readMaterialEntries(mesh);
  const stored = mesh
    .get('appearances')
    .items()
    .map((at) => ({
      name: at.get('name').text('default'),
      chunkMaterials: at
        .get('chunkMaterials')
        .items()
        .map((item) => item.text()),
      at,
      entries,
    }));
  const byName = new Map(stored.map((appearance) => [appearance.name, appearance]));
  return stored.map((appearance) => {
    const whole = appearance.chunkMaterials.length > 0 ? appearance : expanded(appearance, byName);
    scene.budget.spendNumbers(whole.chunkMaterials.length * 64);
    return whole;
  });
}

/** A patch's appearance replaces the mesh's own of that name, unless it names no material itself. */
function patched(own: Appearance[], added: Appearance[]): Appearance[] {
  const byName = new Map(own.map((appearance) => [appearance.name, appearance]));
  const isStated = (item?: Appearance) => !!item?.at.get('chunkMaterials').items().length;
  for (const appearance of added) {
    const { name } = appearance;
    if (isStated(appearance) || !isStated(byName.get(name))) byName.set(name, appearance);
  }
  return [...byName.values()].filter(({ chunkMaterials }) => chunkMaterials.length > 0);
}

/** A mesh's appearances, and the way from their names to the model's materials. */
export class MeshAppearances {
  private readonly materials = new Map<MaterialEntries, Map<string, number>>();

  private constructor(
    private readonly scene: MeshScene,
    private readonly mesh: Property,
    readonly list: Appearance[],
  ) {}

  static async read(scene: MeshScene, mesh: Property): Promise<MeshAppearances> {
    let list = await readAppearances(scene, mesh);
    for (const source of await patchSources(scene.depot, mesh, 'appearances')) {
      list = patched(list, await readAppearances(scene, source));
    }
    return new MeshAppearances(scene, mesh, list);
  }

  /** The appearance that `wanted` names. As in the game, the first stands in for one that is absent. */
  named(wanted: Property): Appearance | undefined {
    const name = fillPlaceholders(wanted.text('default'), this.scene.depot.wearer);
    const found = this.list.find((appearance) => appearance.name === name);
    if (!found && name !== 'default' && !wanted.text().includes('{')) {
      const hint = suggestion(
        nearestName(
          name,
          this.list.map((other) => other.name),
        ),
      );
      const message = `${baseName(this.mesh.context.file.path)} has no appearance "${name}"${hint}`;
      wanted.report('warning', 'missing-mesh-appearance', message);
    }
    return found ?? this.list.at(0);
  }

  /** The material of the chunk at `index`, or -1. */
  async materialOf(appearance: Appearance | undefined, index: number): Promise<number> {
    if (!appearance) return -1;
    const name = appearance.chunkMaterials.at(index);
    const field = appearance.at.get('chunkMaterials');
    if (name === undefined) {
      const { length } = appearance.chunkMaterials;
      const message = `the appearance "${appearance.name}" has only ${length} chunk materials, so later chunks are invisible`;
      field.report('warning', 'too-few-chunk-materials', message);
      return -1;
    }
    const { entries } = appearance;
    const known = this.materials.get(entries) ?? new Map<string, number>();
    const material = known.get(name) ?? (await this.addMaterial(name, entries, field));
    this.materials.set(entries, known.set(name, material));
    return material;
  }

  private async addMaterial(
    name: string,
    entries: MaterialEntries,
    usedAt: Property,
  ): Promise<number> {
    const { depot, materials, model } = this.scene;
    const [variant, template = 'material'] = name.split('@');
    const found = entries.get(name) ?? entries.get(`@${template}`);
    if (!found) {
      usedAt.report('error', 'missing-material-entry', `no material entry is called "${name}"`);
    }
    if (!found?.target) {
      return (
        model.materials.push(createMaterial(name, { source: (found?.entry ?? usedAt).ref })) - 1
      );
    }
    const { entry, isLocal, target } = found;
    const placeholders = this.placeholdersFor(variant, entries);
    const external = isLocal ? undefined : withPlaceholders(target.resource(), placeholders);
    const first = isLocal ? target : await depot.load(external, ...MATERIAL_CLASSES);
    const origin =
      external?.name ?? `${baseName(entry.context.file.path)}: ${entry.get('name').text()}`;
    return materials.add(
      name,
      await followChain(depot, first, origin, placeholders),
      (first ?? entry).ref,
    );
  }

  /** `a+b` also gives `{material.1}` and `{material.2}`. The entry `@context` defines more. */
  private placeholdersFor(variant: string, entries: MaterialEntries): Map<string, string> {
    const values = new Map([['material', variant]]);
    variant.split('+').forEach((part, index) => values.set(`material.${index + 1}`, part));
    const shared = entries.get('@context')?.target;
    for (const [name, value] of shared ? instanceValues(shared) : []) {
      const snakeCase = name.replace(/(?<=[a-z\d])[A-Z]/g, '_$&').toLowerCase();
      values.set(snakeCase, value.resource()?.name ?? value.text());
    }
    return values;
  }
}
