import { createNode, type LazyModel } from '../../../asset/model/model';
import { extensionOf } from '../../../files/paths';
import { acceptGuess } from '../../shared/companions/drop-files';
import type { Depot } from '../depot';
import { boneNamesOf, type Bones } from '../mesh/skin';
import type { Property } from '../property';

/** Rigs are tried on a mesh unasked only where there are as few as a mod has. */
const MAX_TRIED_RIGS = 16;

/** Adds a rig's bones below `parent`. With `only`, other bones are passed over. */
export function addRig(model: LazyModel, rig: Property, parent: number, only?: Set<string>): Bones {
  const parents = rig.get('boneParentIndexes').numbers();
  const transforms = rig.get('boneTransforms').items();
  const names = rig.get('boneNames').items();
  const bones: Bones = new Map();
  /** For each bone, its node or that of its nearest ancestor that has one. */
  const nodes: number[] = [];
  names.forEach((item, index) => {
    const name = item.text();
    const above = parents[index] in nodes ? nodes[parents[index]] : parent;
    if (only && !only.has(name)) return void nodes.push(above);
    const transform = transforms.at(index);
    const node = createNode(name, 'bone', { parent: above, source: item.ref });
    if (transform) {
      node.translation = transform.get('Translation').vector();
      node.rotation = transform.get('Rotation').quaternion();
      node.scale = transform.get('Scale').vector(1);
    }
    nodes.push(model.nodes.push(node) - 1);
    if (!bones.has(name)) bones.set(name, nodes[index]);
  });
  return bones;
}

export async function takeRig(depot: Depot): Promise<Property | undefined> {
  const file = (await depot.context.takeApplied(({ id }) => id === 'rig')).at(-1);
  return file && depot.read(file);
}

/**
 * A mesh names no rig. It takes the applied one, or that of its animations. Failing those, a rig in
 * the drop that has all its bones gives them their parents, and adds no others.
 */
export async function findRigFor(depot: Depot, names: string[], sets: Property[]) {
  const { context } = depot;
  let rig = await takeRig(depot);
  for (const set of sets) rig ??= await depot.load(set.get('rig').resource(), 'animRig');
  if (rig) return { rig };

  await context.files.indexArchives();
  const files = context.files.all().filter(({ path }) => extensionOf(path) === 'rig');
  for (const file of files.length <= MAX_TRIED_RIGS ? files : []) {
    const candidate = await depot.read(file);
    const offered = new Set(candidate && boneNamesOf(candidate));
    if (!candidate || !names.every((name) => offered.has(name))) continue;
    if (!(await acceptGuess(context, file, 'rig', 'it has the bones that are needed'))) continue;
    return { rig: candidate, only: new Set(names) };
  }
  return undefined;
}
