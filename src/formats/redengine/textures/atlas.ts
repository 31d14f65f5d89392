import type { Image, ImageRegion } from '../../../asset/model/image';
import type { Table } from '../../../asset/model/table';
import type { Decoded } from '../../format';
import type { Depot } from '../depot';
import type { Property } from '../property';
import { readXbm } from './xbm';

const SIDES = ['Left', 'Top', 'Right', 'Bottom'];

/** One resolution of an atlas. */
export interface AtlasSlot {
  texture: Property;
  parts: Property;
}

/** The slots that have a texture. The oldest atlases have one, in the root itself. */
export function slotsOf(atlas: Property): AtlasSlot[] {
  return [...atlas.get('slots').items(), atlas]
    .map((slot) => ({ texture: slot.get('texture'), parts: slot.get('parts') }))
    .filter(({ texture, parts }) => texture.resource() ?? parts.items().length > 0);
}

/** Many parts have no rectangle in pixels, but all have one in UV, from the upright top left. */
export function regionOf(part: Property): ImageRegion {
  const rectangle = part.get('clippingRectInUVCoords');
  const [left, top, right, bottom] = SIDES.map((side) => rectangle.get(side).number());
  return { name: part.get('partName').text(), left, top, right, bottom, source: part.ref };
}

/** A loader of the slot's picture, if its texture is there. */
export async function findPicture(depot: Depot, { texture }: AtlasSlot) {
  const resource = texture.resource();
  const file = await depot.find(resource);
  const embedded = resource?.embedded;
  if (file) return (): Promise<Image> => depot.context.loadImage(file);
  return embedded && (() => Promise.resolve(readXbm(embedded)));
}

function partsTable({ parts }: AtlasSlot, regions: ImageRegion[]): Table {
  const sides = SIDES.map((side) => ({
    name: side.toLowerCase(),
    type: 'Float',
    path: `clippingRectInUVCoords.${side}`,
  }));
  return {
    name: 'Parts',
    columns: [{ name: 'partName', type: 'CName', key: true }, ...sides],
    rowCount: regions.length,
    source: parts.ref,
    row(index) {
      const { name, left, top, right, bottom } = regions[index];
      return [name, left, top, right, bottom];
    },
  };
}

export async function openAtlas(atlas: Property, depot: Depot): Promise<Decoded> {
  const slots = slotsOf(atlas);
  if (slots.length === 0) return {};
  const { context } = depot;
  const choices = slots.map((_, index) => `Slot ${index}`);
  const option = { id: 'slot', label: 'Slot', choices, value: choices[0] };
  const slot = slots[slots.length > 1 ? choices.indexOf(context.option(option)) : 0];
  const regions = slot.parts.items().map(regionOf);
  const load = await findPicture(depot, slot);
  const picture = await load?.().catch((error: unknown) => {
    context.attempt('the texture', () => {
      throw error;
    });
  });
  const tables = [partsTable(slot, regions)];
  return picture ? { image: { ...picture, regions }, tables } : { tables };
}
