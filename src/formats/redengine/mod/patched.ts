import { listFound } from '../../shared/companions/drop-files';
import type { Depot } from '../depot';
import type { Property } from '../property';
import { patchesOf } from './installed-mods';
import { writtenResource } from './written-path';

/** The resources whose `property` an `.xl` patches into this one. */
export async function patchSources(depot: Depot, root: Property, property: string) {
  const { context } = root;
  const sources: Property[] = [];
  for (const { source, properties, file } of await patchesOf(context)) {
    if (properties.length > 0 && !properties.includes(property)) continue;
    const loaded = await depot.load(writtenResource(context, source), root.type);
    if (!loaded || loaded.context.file === context.file) continue;
    listFound(context, file, 'ArchiveXL file');
    sources.push(loaded);
  }
  return sources;
}

/** The appearances of an entity, an `.app` or a mesh. A patch adds some, and replaces by name. */
export async function patchedAppearances(depot: Depot, root: Property): Promise<Property[]> {
  const own = root.get('appearances').items();
  const sources = await patchSources(depot, root, 'appearances');
  if (sources.length === 0) return own;
  const all = [...own, ...sources.flatMap((source) => source.get('appearances').items())];
  return [...new Map(all.map((item) => [item.get('name').text('default'), item])).values()];
}
