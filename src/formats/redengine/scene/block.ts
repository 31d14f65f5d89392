import { boxLines } from '../../../asset/model/shapes';
import type { Table } from '../../../asset/model/table';
import { stemOf } from '../../../files/paths';
import type { Decoded } from '../../format';
import type { Depot } from '../depot';
import type { Property } from '../property';
import { Scene } from './scene';
import { openSector } from './sector';

const AT_START = 'As the game starts';
const EVERY_VARIANT = 'All variants';
const EVERY_SECTOR = 'All sectors';
/** The game's own block has tens of thousands, which are opened one at a time. */
const MAX_JOINED_SECTORS = 256;
/** A box that is always loaded reaches to the largest float. */
const MAX_EXTENT = 1e6;

const pathOf = (descriptor: Property) => descriptor.get('data').resource()?.name ?? '';
const variantsOf = (descriptor: Property) => descriptor.get('variants').items();
const nameOf = (variant: Property) =>
  variant.get('name').text(`variant ${variant.get('variantId').number()}`);

function extentOf(descriptor: Property) {
  const box = descriptor.get('streamingBox');
  const [min, max] = [box.get('Min').vector(), box.get('Max').vector()];
  const isBox = min.every((low, axis) => low < max[axis] && max[axis] - low < MAX_EXTENT);
  return isBox ? { min, max } : undefined;
}

function sectorsTable(depot: Depot, list: Property, descriptors: Property[]): Table {
  return {
    name: 'Sectors',
    columns: [
      { name: 'sector', type: 'resource', path: 'data', key: true, links: true },
      { name: 'category', type: 'text' },
      { name: 'level', type: 'Uint8' },
      { name: 'from', type: 'Vector3', path: 'streamingBox.Min' },
      { name: 'to', type: 'Vector3', path: 'streamingBox.Max' },
      { name: 'variants', type: 'text' },
    ],
    rowCount: descriptors.length,
    source: list.ref,
    row(index) {
      const descriptor = descriptors[index];
      const extent = extentOf(descriptor);
      return [
        pathOf(descriptor),
        descriptor.get('category').text(),
        descriptor.get('level').number(),
        ...[extent?.min, extent?.max].map((corner) => corner?.map(Math.round).join(', ') ?? null),
        variantsOf(descriptor).map(nameOf).join(', '),
      ];
    },
    async follow(row) {
      const file = await depot.find(descriptors[row].get('data').resource());
      return file && { file: file.path, path: '' };
    },
  };
}

/** Shows a block's sectors together, each with the box within which the game loads it. */
export async function openBlock(block: Property, depot: Depot): Promise<Decoded> {
  const list = block.get('descriptors');
  const descriptors = list.items();
  const choose = (id: string, label: string, choices: string[]) =>
    choices.length > 2
      ? depot.context.option({ id, label, choices, value: choices[0] })
      : choices[0];
  const names = [...new Set(descriptors.map(pathOf).map(stemOf))];
  const sector = choose(
    'sector',
    'Sector',
    descriptors.length > MAX_JOINED_SECTORS ? names : [EVERY_SECTOR, ...names],
  );
  const shown = descriptors.filter(
    (item) => sector === EVERY_SECTOR || stemOf(pathOf(item)) === sector,
  );
  const variantNames = new Set(shown.flatMap(variantsOf).map(nameOf));
  const variant = choose('variant', 'Variant', [AT_START, EVERY_VARIANT, ...variantNames]);
  const isOn = (item: Property) =>
    variant === EVERY_VARIANT || variant === nameOf(item) || item.get('enabledByDefault').flag();

  const scene = new Scene(depot);
  for (const descriptor of shown.slice(0, MAX_JOINED_SECTORS)) {
    const name = stemOf(pathOf(descriptor));
    const source = descriptor.ref;
    const node = scene.addNode(name, 'node', { source });
    const root = await depot.load(descriptor.get('data').resource(), 'worldStreamingSector');
    const off = variantsOf(descriptor).filter((item) => !isOn(item));
    const hiddenRanges = off.map((item) => item.get('rangeIndex').number());
    if (root) await openSector(scene, root, { parent: node, hiddenRanges });
    const extent = extentOf(descriptor);
    if (!extent) continue;
    const lines = boxLines(extent.min, extent.max);
    scene.model.helpers.push({ name, group: 'Streaming boxes', node, lines, shown: true, source });
  }
  const tables = [sectorsTable(depot, list, descriptors)];
  const { model } = scene;
  return model.meshes.length + model.helpers.length > 0 ? { model, tables } : { tables };
}
