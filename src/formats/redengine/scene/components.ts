import { baseName } from '../../../files/paths';
import { nearestName, suggestion } from '../../shared/nearest-name';
import type { Depot } from '../depot';
import { definitionPatches, patchedAppearances, patchSources } from '../mod/patched';
import type { Property } from '../property';

const MAX_INCLUDES = 256;

export const meshOf = (component: Property) =>
  component.get('mesh').resource() ?? component.get('morphResource').resource();

/** The components that make up one appearance of an entity. */
export class ComponentList {
  readonly components: Property[] = [];
  /** An appearance's changes to the components of its parts, by component name. */
  private readonly overrides = new Map<string, Property>();
  private readonly visited = new Set<string>();

  constructor(private readonly depot: Depot) {}

  async addEntity(entity: Property | undefined): Promise<void> {
    if (!entity || this.visited.has(entity.id) || this.visited.size > MAX_INCLUDES) return;
    this.visited.add(entity.id);
    const known = this.components.length;
    this.addOwn(entity);
    // A compiled entity already holds the components of what it includes.
    const includes = this.components.length > known ? [] : entity.get('includes').items();
    for (const include of includes) await this.addPart(include.get('template'));
    for (const source of await patchSources(this.depot, entity, 'components')) this.merge(source);
  }

  async addAppearance(definition: Property): Promise<void> {
    const patches = await definitionPatches(this.depot, definition);
    const sourcesOf = (property: string) =>
      patches.filter(({ copies }) => copies(property)).map(({ source }) => source);
    const itemsOf = (property: string) =>
      [definition, ...sourcesOf(property)].flatMap((owner) => owner.get(property).items());

    this.addOwn(definition);
    const own = new Set(this.components.map((component) => component.get('name').text()));
    const firstOfParts = this.components.length;
    for (const part of itemsOf('partsValues')) await this.addPart(part.get('resource'));
    // A compiled appearance may also hold the components of its parts.
    for (const component of this.components.splice(firstOfParts)) {
      if (!own.has(component.get('name').text())) this.components.push(component);
    }
    for (const source of sourcesOf('components')) this.merge(source);
    for (const part of itemsOf('partsOverrides')) {
      for (const override of part.get('componentsOverrides').items()) {
        this.overrides.set(override.get('componentName').text(), override);
      }
    }
  }

  keepOnly(components: Property[]): void {
    this.components.length = 0;
    for (const component of components) this.components.push(component);
  }

  /** A component's property, or what the appearance puts in its place. */
  settingOf(component: Property, key: string): Property {
    const override = this.overrides.get(component.get('name').text())?.get(key);
    return override?.exists && override.text() !== 'default' ? override : component.get(key);
  }

  /** A patch's component replaces the one of the same name and id, and is otherwise added. */
  private merge(patch: Property): void {
    const keyOf = (component: Property) =>
      `${component.get('name').text()}\n${String(component.get('id').scalar)}`;
    const places = new Map(this.components.map((component, index) => [keyOf(component), index]));
    const known = this.components.length;
    this.addOwn(patch);
    for (const component of this.components.splice(known)) {
      this.components[places.get(keyOf(component)) ?? this.components.length] = component;
    }
  }

  private async addPart(reference: Property): Promise<void> {
    await this.addEntity(await this.depot.load(reference.resource(), 'entEntityTemplate'));
  }

  addOwn(owner: Property): void {
    const listed = owner.get('components').items();
    const compiled = () => owner.get('compiledData').buffer()?.objects?.();
    const objects = listed.length > 0 ? listed : owner.context.attempt('the components', compiled);
    // A package also holds the entity itself and the objects that components point at.
    for (const object of objects ?? []) {
      const isComponent =
        listed.length > 0 || /Component/.test(object.type) || object.get('id').exists;
      if (isComponent && object.get('name').exists) this.components.push(object);
    }
  }
}

/** Whether any mesh, or any part that could hold one, of an appearance is among the files. */
export async function hasFiles(depot: Depot, definition: Property | undefined): Promise<boolean> {
  if (!definition) return false;
  const list = new ComponentList(depot);
  list.addOwn(definition);
  const meshes = list.components.map((component) => component.get('mesh'));
  const parts = definition
    .get('partsValues')
    .items()
    .map((part) => part.get('resource'));
  for (const field of [...meshes, ...parts]) if (await depot.has(field.resource())) return true;
  return false;
}

export function nameOf(appearance: Property): string {
  return appearance.get('name').text('default');
}

/** ArchiveXL adds variants and conditions to names: `jacket!red&camera=tpp`. */
const plainName = (name: string) => name.split(/[!&]/, 1)[0].toLowerCase();

export function findNamed(appearances: Property[], name: string): Property | undefined {
  return (
    appearances.find((appearance) => nameOf(appearance) === name) ??
    appearances.find((appearance) => plainName(nameOf(appearance)) === plainName(name))
  );
}

/** The definition in a .app that one of an entity's appearances leads to. */
export async function findDefinition(depot: Depot, appearance: Property) {
  const resource = appearance.get('appearanceResource').resource();
  const app = await depot.load(resource, 'appearanceAppearanceResource');
  if (!app) return undefined;
  const definitions = await patchedAppearances(depot, app);
  const wanted = appearance.get('appearanceName');
  // A dynamic appearance leaves the name to ArchiveXL.
  if (wanted.text() === '') return findNamed(definitions, nameOf(appearance)) ?? definitions.at(0);
  const found = findNamed(definitions, wanted.text());
  if (!found) {
    const hint = suggestion(nearestName(wanted.text(), definitions.map(nameOf)));
    const message = `${baseName(app.context.file.path)} has no appearance "${wanted.text()}"${hint}`;
    wanted.report('error', 'missing-appearance', message);
  }
  return found;
}
