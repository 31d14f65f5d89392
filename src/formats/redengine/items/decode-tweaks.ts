import type { Diagnostic } from '../../../asset/model/asset';
import type { Table } from '../../../asset/model/table';
import type { DecodeContext, Decoded, Decoder } from '../../format';
import { Budget } from '../../shared/budget';
import { readYaml } from '../../shared/text/yaml';
import type { YamlValue } from '../../shared/text/yaml-value';
import { Depot } from '../depot';
import { writtenResource } from '../mod/written-path';
import { fillPlaceholders, placeholderChoices } from '../placeholders';
import { meshOf } from '../scene/components';
import { assemble } from '../scene/entity';
import { Scene } from '../scene/scene';
import { indexMods } from './mod-index';
import { listRecords, TweakDatabase, type TweakRecord } from './records';
import { ItemResolver, type ResolvedItem } from './resolve-item';
import { BASE_BODY, bodiesIn, type Wearer } from './wearer';

const DEPOT_PATH = /^[\w-]+([\\/][^\\/":]+)+\.[a-z]\w+$/;
const MAX_VISITED_VALUES = 5_000_000;
const SHOWN_ROLES = ['Factory', 'Root appearance', 'Icon', 'Mesh'];

const wearerOf = (gender: string, body = BASE_BODY, camera = 'tpp'): Wearer =>
  new Map(Object.entries({ gender, body, camera }));

const faultsOf = ({ problems }: ResolvedItem) =>
  problems.filter(({ severity }) => severity !== 'info');
const meshCount = ({ chain }: ResolvedItem) =>
  chain.filter(({ role, state }) => role === 'Mesh' && state === 'found').length;

/** A record as it is for a woman or, where only a man has its meshes, for him. */
async function resolveUsual(resolver: ItemResolver, record: TweakRecord) {
  const woman = await resolver.resolve(record, wearerOf('w'));
  if (!resolver.isItem(record))
    return { record, gender: 'w', item: woman, problems: woman.problems };
  const man = await resolver.resolve(record, wearerOf('m'));
  const [gender, item, other] =
    meshCount(man) > meshCount(woman) ? (['m', man, woman] as const) : (['w', woman, man] as const);
  // Many items are made for one gender, so a file that only the other lacks is no fault.
  const others = other.problems.filter(({ code }) => code !== 'missing-file');
  return { record, gender, item, problems: [...item.problems, ...others] };
}

type Usual = Awaited<ReturnType<typeof resolveUsual>>;

/** Lists the files that records name under any key, such as a vehicle's entity. */
async function findNamedFiles(depot: Depot, records: TweakRecord[]): Promise<void> {
  const budget = new Budget('values', MAX_VISITED_VALUES);
  for (const record of records) {
    // A set grows as it is walked, and takes a value that aliases repeat only once.
    const values = new Set<YamlValue>([record.value]);
    for (const value of values) {
      budget.spend(1 + value.items.length + value.entries.length);
      for (const item of value.items) values.add(item);
      for (const [key, inner] of value.entries) if (key !== '$instances') values.add(inner);
      const path = record.scalarOf(value);
      if (path && DEPOT_PATH.test(path.text))
        await depot.find(writtenResource(depot.context, path));
    }
  }
}

function itemsTable(items: Usual[]): Table {
  const linkOf = (row: number, column: number) =>
    items[row].item.chain.find(({ role }) => role === SHOWN_ROLES[column - 2]);
  return {
    name: 'Items',
    columns: [
      { name: 'record', type: 'text', key: true, links: true },
      { name: 'name', type: 'text' },
      ...SHOWN_ROLES.map((role) => ({ name: role.toLowerCase(), type: 'text', links: true })),
      { name: 'problem', type: 'text' },
    ],
    rowCount: items.length,
    row(row) {
      const { record, item } = items[row];
      const names = SHOWN_ROLES.map((_, index) => linkOf(row, index + 2)?.name ?? null);
      return [record.name, item.name, ...names, faultsOf(item).at(0)?.message ?? null];
    },
    follow(row, column) {
      const { file, field } = items[row].record.value.site;
      return Promise.resolve(column === 0 ? { file, path: field } : linkOf(row, column)?.target);
    },
  };
}

/** The bodies for which the item has a mesh, or a name with a condition. */
function bodiesOf(depot: Depot, { components, seenNames }: ResolvedItem): string[] {
  const known = new Map([...depot.wearer].filter(([key]) => key !== 'body' && key !== 'gender'));
  const ofMeshes = (components?.components ?? []).flatMap((component) => {
    const path = fillPlaceholders(meshOf(component)?.name ?? '', known);
    return placeholderChoices(depot.context.files, path).get('body') ?? [];
  });
  return [...new Set([BASE_BODY, ...ofMeshes, ...seenNames.flatMap(bodiesIn)])];
}

function chooseItem(context: DecodeContext, items: Usual[]): Usual {
  const choices = items.map(({ record }) => record.name);
  const faulty = items.filter(({ item }) => faultsOf(item).length > 0);
  const notes = Object.fromEntries(faulty.map(({ record }) => [record.name, 'has a problem']));
  const value = (items.find(({ item }) => meshCount(item) > 0) ?? items[0]).record.name;
  return items[
    choices.indexOf(context.option({ id: 'item', label: 'Item', choices, notes, value }))
  ];
}

async function showItem(depot: Depot, resolver: ItemResolver, usual: Usual): Promise<Decoded> {
  const { context } = depot;
  let resolved = await resolver.resolve(usual.record, wearerOf(usual.gender));
  if (resolved.seenNames.length > 0) {
    const choose = (id: string, label: string, value: string, choices: string[], notes = {}) =>
      choices.length > 1 ? context.option({ id, label, value, choices, notes }) : value;
    const wearer = wearerOf(
      choose('gender', 'Gender', usual.gender, ['w', 'm'], { w: 'female', m: 'male' }),
      choose('body', 'Body', BASE_BODY, bodiesOf(depot, resolved)),
      choose('camera', 'Camera', 'tpp', ['tpp', 'fpp'], {
        tpp: 'third person',
        fpp: 'first person',
      }),
    );
    resolved = await resolver.resolve(usual.record, wearer);
  }
  const { name, description, icon, chain, components } = resolved;
  const item = { name, description, icon, chain };
  if (!components || meshCount(resolved) === 0) return { item };
  const scene = new Scene(depot);
  await assemble(scene, components);
  return scene.model.meshes.length > 0 ? { item, model: scene.model } : { item };
}

export const decodeTweaks: Decoder = async (context) => {
  const { text, root } = await readYaml(context);
  const records = listRecords(root);
  const depot = new Depot(context);
  await findNamedFiles(depot, records);
  const database = await TweakDatabase.around(context, records);
  const resolver = new ItemResolver(depot, database, await indexMods(depot));

  const report = ({ severity, code, message, ...site }: Diagnostic) =>
    context.report(severity, code, message, site);
  const items = new Map<string, Usual>();
  for (const record of records) {
    const usual = await resolveUsual(resolver, record);
    usual.problems.forEach(report);
    if (resolver.isItem(record)) items.set(record.name, usual);
  }
  if (items.size === 0) return { text };
  const all = [...items.values()];
  return {
    text,
    tables: [itemsTable(all)],
    ...(await showItem(depot, resolver, chooseItem(context, all))),
  };
};
