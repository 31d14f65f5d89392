import { baseName } from '../../../files/paths';
import { nearestName, suggestion } from '../../shared/nearest-name';
import type { Scalar } from '../../shared/text/yaml-value';
import type { Depot } from '../depot';
import { MESH_CLASSES } from '../mesh/mesh-resource';
import { patchedAppearances } from '../mod/patched';
import { namedResource } from '../mod/written-path';
import { fillPlaceholders, hasPlaceholders } from '../placeholders';
import type { Property } from '../property';
import { ComponentList, meshOf, nameOf } from '../scene/components';
import { scalarAt, type Chain } from './chain';
import type { ModIndex } from './mod-index';
import { stemOfName, suiting } from './wearer';

const fileNameOf = (root: Property) => baseName(root.context.file.path);

/** Follows an item to its meshes, for the depot's wearer. */
export class ItemModel {
  /** The names that were chosen among, whose conditions say which bodies the item knows. */
  readonly seenNames: string[] = [];

  constructor(
    private readonly chain: Chain,
    private readonly depot: Depot,
    private readonly index: ModIndex,
  ) {}

  async follow(entityName: Scalar, appearanceName?: Scalar): Promise<ComponentList | undefined> {
    const entity = await this.rootEntity(entityName, appearanceName);
    if (!entity) return undefined;
    const list = new ComponentList(this.depot);
    await list.addEntity(entity);
    if (appearanceName && entity.get('appearances').items().length > 0) {
      const definition = await this.definition(entity, appearanceName);
      if (!definition) return undefined;
      for (const part of definition.get('partsValues').items()) {
        const resource = part.get('resource').resource();
        await this.chain.open('Mesh entity', this.depot, resource, 'entEntityTemplate');
      }
      await list.addAppearance(definition);
    }
    for (const component of list.components) this.seenNames.push(nameOf(component));
    list.keepOnly(suiting(list.components, nameOf, this.depot.wearer));
    for (const component of list.components) await this.mesh(list, component, appearanceName);
    return list;
  }

  private async rootEntity(name: Scalar, appearanceName?: Scalar) {
    const { chain, index } = this;
    const row = index.entities.get(name.text);
    if (!row) {
      const nearest = nearestName(name.text, index.entities.keys());
      // The game's own entities have no dynamic appearances.
      if (nearest && (nearest.isClose || appearanceName?.text.includes('!'))) {
        const message = `no factory has the entity "${name.text}"${suggestion(nearest)}`;
        chain.broken('Factory', name, 'warning', 'missing-entity', message);
      } else {
        chain.elsewhere('Factory', name, "it may be in one of the game's factories");
      }
      return undefined;
    }
    if (row.listedAt || !index.hasManifests) chain.found('Factory', name, row.name.site);
    else {
      const message = `"${name.text}" is in ${fileNameOf(row.name)}, which no .xl lists under factories`;
      chain.broken('Factory', name, 'warning', 'unlisted-factory', message);
    }
    return chain.open('Root entity', this.depot, namedResource(row.path), 'entEntityTemplate');
  }

  private async definition(entity: Property, appearanceName: Scalar) {
    const appearance = await this.choose('Root appearance', entity, appearanceName);
    if (!appearance) return undefined;
    const resource = appearance.get('appearanceResource').resource();
    const app = await this.chain.open(
      'Appearance file',
      this.depot,
      resource,
      'appearanceAppearanceResource',
    );
    const stated = appearance.get('appearanceName');
    const wanted = scalarAt(stated.text() === '' ? appearance.get('name') : stated);
    return app && this.choose('Definition', app, wanted);
  }

  /** The owner's appearance of that name, with the suffixes that suit the wearer. */
  private async choose(role: string, owner: Property, wanted: Scalar) {
    const all = await patchedAppearances(this.depot, owner);
    const stem = stemOfName(wanted.text);
    const namesakes = all.filter((appearance) => stemOfName(nameOf(appearance)) === stem);
    for (const appearance of namesakes) this.seenNames.push(nameOf(appearance));
    const stated =
      wanted.text === stem ? undefined : all.find((item) => nameOf(item) === wanted.text);
    const chosen = stated ?? suiting(namesakes, nameOf, this.depot.wearer).at(0);
    if (chosen) {
      this.chain.found(role, { ...wanted, text: nameOf(chosen) }, chosen.site);
    } else if (namesakes.length > 0 || stem === 'default') {
      this.chain.elsewhere(role, wanted, 'it has no form for this gender, body and camera');
    } else {
      const hint = suggestion(nearestName(stem, all.map(nameOf).map(stemOfName)));
      const message = `${fileNameOf(owner)} has no appearance "${stem}"${hint}`;
      this.chain.broken(role, wanted, 'error', 'missing-appearance', message);
    }
    return chosen;
  }

  private async mesh(list: ComponentList, component: Property, appearanceName?: Scalar) {
    const { chain, depot } = this;
    const mesh = await chain.open('Mesh', depot, meshOf(component), ...MESH_CLASSES);
    if (mesh?.type !== 'CMesh') return;
    const stated = list.settingOf(component, 'meshAppearance');
    const name = fillPlaceholders(stated.text('default'), depot.wearer);
    // A name that comes from the variant is mended in the tweak file.
    const isVariant = stated.text().includes('{variant');
    const wanted = { text: name, site: (isVariant && appearanceName?.site) || stated.site };
    const all = await patchedAppearances(depot, mesh);
    const found = all.find((appearance) => nameOf(appearance) === name);
    if (found) {
      const isPatched = found.context.file !== mesh.context.file;
      const note = isPatched ? `patched in from ${fileNameOf(found)}` : undefined;
      chain.found('Mesh appearance', wanted, found.site, note);
    } else if (name !== 'default' && !hasPlaceholders(name)) {
      const hint = suggestion(nearestName(name, all.map(nameOf)));
      const message = `${fileNameOf(mesh)} has no appearance "${name}"${hint}`;
      chain.broken('Mesh appearance', wanted, 'warning', 'missing-mesh-appearance', message);
    }
  }
}
