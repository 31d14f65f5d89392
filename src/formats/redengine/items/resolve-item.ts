import type { Diagnostic } from '../../../asset/model/asset';
import type { Item } from '../../../asset/model/item';
import { nearestName, suggestion } from '../../shared/nearest-name';
import type { Depot } from '../depot';
import type { ComponentList } from '../scene/components';
import { Chain } from './chain';
import { ItemModel } from './item-model';
import { followIcon, followString } from './labels';
import type { ModIndex } from './mod-index';
import type { TweakDatabase, TweakRecord } from './records';
import { withVariant, type Wearer } from './wearer';

export interface ResolvedItem extends Item {
  problems: Diagnostic[];
  components?: ComponentList;
  /** The names of the appearances and components that it could have taken. */
  seenNames: string[];
}

/** Mods name their records after the game's, with another number or a suffix. Neither is a slip. */
function isSlip(written: string, nearest: string): boolean {
  const [a, b] = [written, nearest].map((name) => name.replace(/\d+/g, ''));
  return !a.startsWith(b) && !b.startsWith(a);
}

/** Resolves the records of one tweak file as the game would. */
export class ItemResolver {
  constructor(
    private readonly depot: Depot,
    private readonly database: TweakDatabase,
    private readonly index: ModIndex,
  ) {}

  /** Characters and vehicles have an `appearanceName` too, but no factory. */
  isItem(record: TweakRecord): boolean {
    const has = (key: string) => !!this.database.get(record, key);
    const isNamed = has('appearanceName') || has('displayName');
    return has('entityName') || (record.name.startsWith('Items.') && isNamed);
  }

  /** Leaves the depot set to this item's wearer and variant. */
  async resolve(record: TweakRecord, wearer: Wearer): Promise<ResolvedItem> {
    const { depot, database, index } = this;
    const chain = new Chain();
    this.followBase(chain, record);
    const textOf = (role: string, key: string) => {
      const written = database.get(record, key);
      return written && followString(chain, role, written, index, wearer.get('gender') === 'm');
    };
    const name = textOf('Name', 'displayName') || record.name;
    const description = textOf('Description', 'localizedDescription');
    const icon = await followIcon(chain, depot, database, record);

    const entityName = database.get(record, 'entityName');
    const appearanceName = database.get(record, 'appearanceName');
    depot.wearer = withVariant(wearer, appearanceName?.text ?? '');
    const model = new ItemModel(chain, depot, index);
    const components = entityName && (await model.follow(entityName, appearanceName));
    const { links, problems } = chain;
    return {
      name,
      description,
      icon,
      chain: links,
      problems,
      components,
      seenNames: model.seenNames,
    };
  }

  private followBase(chain: Chain, record: TweakRecord): void {
    const base = record.own('$base');
    if (!base) return;
    const found = this.database.named(base.text);
    if (found) return chain.found('Base record', base, found.value.site);
    const nearest = this.nearestRecord(base.text);
    if (
      nearest &&
      nearest.edits <= 2 &&
      nearest.name !== record.name &&
      isSlip(base.text, nearest.name)
    ) {
      const message = `no tweak file has the record "${base.text}"${suggestion(nearest)}`;
      chain.broken('Base record', base, 'warning', 'missing-record', message);
    } else {
      chain.elsewhere('Base record', base, 'it is expected in the game');
    }
  }

  private readonly nearestRecords = new Map<string, ReturnType<typeof nearestName>>();

  /** Hundreds of records share one base. */
  private nearestRecord(name: string) {
    if (!this.nearestRecords.has(name)) {
      this.nearestRecords.set(name, nearestName(name, this.database.names));
    }
    return this.nearestRecords.get(name);
  }
}
