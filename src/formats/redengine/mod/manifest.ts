// Format reference: https://github.com/psiberx/cp2077-archive-xl
import { TreeGroup } from '../../../binary/tree/tree-group';
import { Budget } from '../../shared/budget';
import { quietTextReader } from '../../shared/text/quiet-text';
import { parseYaml } from '../../shared/text/yaml';
import type { Scalar, YamlValue } from '../../shared/text/yaml-value';

/** Aliases let a short text list the same files over and over. */
const MAX_LISTED_PATHS = 200_000;

export interface Patch {
  source: Scalar;
  targets: Scalar[];
  /** The properties that it copies. Without any, it copies all. */
  properties: string[];
  order: number;
}

/** What an `.xl` file asks of ArchiveXL. */
export interface Manifest {
  factories: Scalar[];
  strings: (Scalar & { language: string })[];
  patches: Patch[];
  /** Paths that stand for one file, by `resource.copy` or `resource.link`. */
  synonyms: Scalar[][];
  /** Names that stand for several paths among a patch's targets. */
  scopes: [string, Scalar[]][];
  /** The other files that the mod must bring. */
  others: Scalar[];
}

export function interpretManifest(root: YamlValue): Manifest {
  const budget = new Budget('listed files', MAX_LISTED_PATHS);
  const listed = (value: YamlValue) => {
    budget.spend(1 + value.items.length);
    return value.scalars();
  };
  const inEach = (list: YamlValue, key: string) =>
    list.items.flatMap((item) => listed(item.get(key)));
  const inValues = (map: YamlValue) => map.entries.flatMap(([, value]) => listed(value));

  function patchOf(source: Scalar, definition: YamlValue): Patch {
    const targets = definition.entries.length > 0 ? definition.get('targets') : definition;
    return {
      source,
      targets: definition.tag === '!exclude' ? [] : listed(targets),
      properties: listed(definition.get('props')).map(({ text }) => text),
      order: Number(definition.get('order').text) || 0,
    };
  }

  const resource = root.get('resource');
  const localization = root.get('localization');
  const { entries, items } = resource.get('patch');
  return {
    factories: listed(root.get('factories')),
    strings: localization
      .get('onscreens')
      .entries.flatMap(([language, paths]) => listed(paths).map((path) => ({ ...path, language }))),
    patches: [
      ...entries.map(([text, value]) => patchOf({ text, site: value.site }, value)),
      ...items.flatMap((item) => listed(item.get('source')).map((path) => patchOf(path, item))),
    ],
    synonyms: ['copy', 'link']
      .flatMap((key) => resource.get(key).entries)
      .map(([text, paths]) => [{ text, site: paths.site }, ...listed(paths)]),
    scopes: resource.get('scope').entries.map(([name, paths]) => [name, listed(paths)]),
    others: [
      ...['subtitles', 'lipmaps', 'vomaps'].flatMap((key) => inValues(localization.get(key))),
      ...listed(root.get('journal')),
      ...listed(root.get('streaming').get('blocks')),
      ...inValues(root.get('customizations')),
      ...inEach(root.get('quest').get('phases'), 'path'),
      ...inEach(root.get('animations'), 'set'),
    ],
  };
}

export const loadManifest = quietTextReader((source, { path }) =>
  interpretManifest(parseYaml(source, path, TreeGroup.root(''))),
);
