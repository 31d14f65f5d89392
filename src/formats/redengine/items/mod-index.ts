import { belongTogether } from '../../../files/file-entry';
import { extensionOf } from '../../../files/paths';
import { cachedByTree } from '../../../files/tree-cache';
import { formatIdOf } from '../../shared/companions/drop-files';
import type { Scalar } from '../../shared/text/yaml-value';
import type { Depot } from '../depot';
import { readStringArray, stringEntries } from '../mod/data-tables';
import { installedMods } from '../mod/installed-mods';
import { writtenResource } from '../mod/written-path';
import type { Property } from '../property';

/** Factories that no `.xl` lists are sought only where there are as few as mods have. */
const MAX_UNLISTED_FACTORIES = 64;
const USUAL_LANGUAGE = 'en-us';

export interface FactoryRow {
  name: Property;
  path: Property;
  /** Where an `.xl` lists the factory. The game reads no other. */
  listedAt?: Scalar;
}

/** The names that the drop's `.xl` files bring into the game. */
export interface ModIndex {
  entities: Map<string, FactoryRow>;
  /** By secondary and by primary key. */
  strings: Map<string, Property>;
  /** Unset when there is no `.xl`, or one that is damaged, so that what it lists is unknown. */
  hasManifests: boolean;
  /** Unset too when a listed file of strings is not here. */
  hasAllStrings: boolean;
}

const csvFilesIn = cachedByTree((files) =>
  files.all().filter(({ path }) => extensionOf(path) === 'csv'),
);

export async function indexMods(depot: Depot): Promise<ModIndex> {
  const { context } = depot;
  const mods = await installedMods(context);
  const manifests = mods.flatMap(({ manifest }) => manifest ?? []);
  const hasManifests = mods.length > 0 && manifests.length === mods.length;
  // A missing file is the fault of the `.xl` that lists it, and is reported there.
  const load = async (path: Scalar, type: string) => {
    const resource = writtenResource(context, path);
    return (await depot.has(resource)) ? depot.load(resource, type) : undefined;
  };

  const entities = new Map<string, FactoryRow>();
  function addFactory(factory: Property | undefined, listedAt?: Scalar): void {
    for (const [name, path] of factory
      ? readStringArray(factory).rows.filter((row) => row.length > 1)
      : []) {
      if (!entities.has(name.text())) entities.set(name.text(), { name, path, listedAt });
    }
  }
  for (const path of manifests.flatMap(({ factories }) => factories)) {
    addFactory(await load(path, 'C2dArray'), path);
  }
  const others = (await csvFilesIn(context.files)).filter((file) =>
    belongTogether(file, context.file),
  );
  for (const file of others.length <= MAX_UNLISTED_FACTORIES ? others : []) {
    if ((await formatIdOf(context, file)) === 'factory') addFactory(await depot.read(file));
  }

  const strings = new Map<string, Property>();
  let hasAllStrings = hasManifests;
  for (const { strings: listed } of manifests) {
    // The first language stands in for any that a mod lacks.
    const hasUsual = listed.some(({ language }) => language === USUAL_LANGUAGE);
    const wanted = hasUsual ? USUAL_LANGUAGE : listed.at(0)?.language;
    for (const path of listed.filter(({ language }) => language === wanted)) {
      const resource = await load(path, 'JsonResource');
      hasAllStrings &&= !!resource;
      for (const entry of (resource && stringEntries(resource)?.items()) ?? []) {
        for (const key of ['primaryKey', 'secondaryKey']) strings.set(entry.get(key).text(), entry);
      }
    }
  }
  for (const unset of ['', '0']) strings.delete(unset);
  return { entities, strings, hasManifests, hasAllStrings };
}
