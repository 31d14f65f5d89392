import { listFound } from '../../shared/companions/drop-files';
import type { Depot } from '../depot';
import type { Property } from '../property';
import { patchesOf } from './installed-mods';
import { writtenResource } from './written-path';

export interface AppliedPatch {
  source: Property;
  /** Some properties replace a value that is there only if the patch names them. */
  copies: (property: string, wouldReplace?: boolean) => boolean;
}

/** The patches of the file that `part` lies in, which is a resource of this class. */
async function patchesInto(depot: Depot, part: Property, type: string): Promise<AppliedPatch[]> {
  const { context } = part;
  const patches: AppliedPatch[] = [];
  for (const { source, properties, file } of await patchesOf(context)) {
    // A resource that is embedded in a patched file is no target itself.
    if ((await depot.read(context.file))?.type !== type) break;
    const loaded = await depot.load(writtenResource(context, source), type);
    if (!loaded || loaded.context.file === context.file) continue;
    listFound(context, file, 'ArchiveXL file');
    const copies: AppliedPatch['copies'] = (property, wouldReplace = false) =>
      properties.length > 0 ? properties.includes(property) : !wouldReplace;
    patches.push({ source: loaded, copies });
  }
  return patches;
}

/** The resources whose `property` an `.xl` patches into this one. */
export async function patchSources(depot: Depot, root: Property, property: string) {
  const patches = await patchesInto(depot, root, root.type);
  return patches.filter(({ copies }) => copies(property)).map(({ source }) => source);
}

/** The resource whose geometry, in `property`, counts: the last patch that brings any, or `root`. */
export async function geometryOwner(
  depot: Depot,
  root: Property,
  property: string,
): Promise<Property> {
  const hasBlob = (resource: Property) => resource.get(property).get('header').exists;
  let owner = root;
  for (const { source, copies } of await patchesInto(depot, root, root.type)) {
    if (hasBlob(source) && copies(property, hasBlob(owner))) owner = source;
  }
  return owner;
}

const APP = 'appearanceAppearanceResource';

/**
 * The appearances of an entity, an `.app` or a mesh, with those that patches add. A namesake
 * replaces an entity's or a mesh's, but is merged into an `.app`'s: see `definitionPatches`.
 */
export async function patchedAppearances(depot: Depot, root: Property): Promise<Property[]> {
  const own = root.get('appearances').items();
  const sources = await patchSources(depot, root, 'appearances');
  if (sources.length === 0) return own;
  const nameOf = (item: Property) => item.get('name').text('default');
  const byName = new Map(own.map((item) => [nameOf(item), item]));
  for (const item of sources.flatMap((source) => source.get('appearances').items())) {
    const isMerged = root.type === APP && (byName.has(nameOf(item)) || !item.get('name').text());
    if (!isMerged) byName.set(nameOf(item), item);
  }
  return [...byName.values()];
}

/** The definitions that patches merge into one of an `.app`: its namesakes, and those without a name. */
export async function definitionPatches(depot: Depot, definition: Property) {
  const names = ['', definition.get('name').text()];
  return (await patchesInto(depot, definition, APP))
    .filter(({ copies }) => copies('appearances'))
    .flatMap(({ source, copies }) =>
      source
        .get('appearances')
        .items()
        .filter((item) => names.includes(item.get('name').text()))
        .map((item): AppliedPatch => ({ source: item, copies })),
    );
}
