import { foldPath } from '../../../files/paths';
import type { Decoder } from '../../format';
import { nearestName, suggestion } from '../../shared/nearest-name';
import { readYaml } from '../../shared/text/yaml';
import type { Scalar, YamlValue } from '../../shared/text/yaml-value';
import { Depot } from '../depot';
import { interpretManifest } from './manifest';
import { writtenResource } from './written-path';

/** The keys that ArchiveXL reads, by the key that they lie under. */
const KNOWN_KEYS = Object.entries({
  '': 'factories localization resource streaming journal quest customizations animations overrides player',
  localization: 'onscreens subtitles lipmaps vomaps extend',
  resource: 'patch copy link fix scope',
  streaming: 'blocks sectors',
}).map(([parent, keys]) => ({ parent, keys: keys.split(' ') }));

/** Later versions add keys, so only one that looks like a slip is reported. */
function misspeltKeys(root: YamlValue) {
  return KNOWN_KEYS.flatMap(({ parent, keys }) =>
    (parent === '' ? root : root.get(parent)).entries.flatMap(([key, { site }]) => {
      const nearest = keys.includes(key) ? undefined : nearestName(key, keys);
      const message = `ArchiveXL ignores the key "${key}"${suggestion(nearest)}`;
      return nearest?.isClose ? { message, site } : [];
    }),
  );
}

const topFolder = ({ text }: Scalar) => foldPath(text).split('/', 1)[0];

export const decodeManifest: Decoder = async (context) => {
  const { text, root } = await readYaml(context);
  const { factories, strings, patches, synonyms, others } = interpretManifest(root);
  for (const { message, site } of misspeltKeys(root)) {
    context.report('warning', 'unknown-key', message, site);
  }

  const depot = new Depot(context);
  const resource = (path: Scalar) => writtenResource(context, path);
  for (const path of factories) await depot.load(resource(path), 'C2dArray');
  for (const path of [...strings, ...others]) await depot.find(resource(path));
  for (const { source, targets } of patches) {
    await depot.find(resource(source));
    for (const target of targets) {
      // A target elsewhere may be a scope, or belong to a mod that the player need not have.
      const isOwn = topFolder(target) === topFolder(source);
      if (isOwn || (await depot.has(resource(target)))) await depot.find(resource(target));
    }
  }
  for (const [first] of synonyms) {
    if (await depot.has(resource(first))) await depot.find(resource(first));
  }
  return { text };
};
