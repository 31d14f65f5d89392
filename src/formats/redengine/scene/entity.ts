import { extensionOf, foldPath } from '../../../files/paths';
import { acceptGuess } from '../../shared/companions/drop-files';
import { addClips, takeAnimationSets } from '../animation/animation-set';
import type { Depot } from '../depot';
import { patchedAppearances } from '../mod/patched';
import type { Property } from '../property';
import { Assembly } from './assembly';
import { ComponentList, findDefinition, findNamed, hasFiles, nameOf } from './components';
import type { Scene } from './scene';

/** Entities are searched unasked only where there are as few as a mod has. */
const MAX_TRIED_ENTITIES = 64;

/** The appearance that the user chose. Each has components of its own, so it is no variant. */
async function chooseAppearance(
  depot: Depot,
  owner: Property,
  definitionOf: (appearance: Property) => Promise<Property | undefined> | Property,
): Promise<Property | undefined> {
  const appearances = await patchedAppearances(depot, owner);
  const complete: Property[] = [];
  for (const appearance of appearances) {
    if (await hasFiles(depot, await definitionOf(appearance))) complete.push(appearance);
  }
  const drawable = complete.length > 0 ? complete : appearances;
  const usual = findNamed(drawable, owner.get('defaultAppearance').text()) ?? drawable.at(0);
  if (!usual || appearances.length === 1) return usual;
  const choices = [...new Set(appearances.map(nameOf))];
  const lacking = appearances.filter((appearance) => !complete.includes(appearance));
  const notes = Object.fromEntries(lacking.map((item) => [nameOf(item), 'files missing']));
  const option = { id: 'appearance', label: 'Appearance', choices, notes, value: nameOf(usual) };
  return findNamed(appearances, owner.context.option(option));
}

export async function componentsOfEntity(depot: Depot, entity: Property, appearance?: Property) {
  const list = new ComponentList(depot);
  await list.addEntity(entity);
  const definition = appearance && (await findDefinition(depot, appearance));
  if (definition) await list.addAppearance(definition);
  return list;
}

/** The applied sets, and then those that the components name. */
async function animationSetsOf(depot: Depot, { components }: ComponentList): Promise<Property[]> {
  const sets = await takeAnimationSets(depot);
  for (const component of components) {
    for (const entry of component.get('animations').get('gameplay').items()) {
      const set = await depot.load(entry.get('animSet').resource(), 'animAnimSet');
      if (set) sets.push(set);
    }
  }
  return [...new Set(sets)];
}

export async function assemble(scene: Scene, list: ComponentList): Promise<void> {
  const { skeletons, rigs } = await new Assembly(scene, list).build();
  for (const set of await animationSetsOf(scene.depot, list)) {
    await addClips(scene, set, skeletons, rigs.at(0)?.rig);
  }
}

export async function openEntity(scene: Scene, entity: Property): Promise<void> {
  const { depot } = scene;
  const appearance = await chooseAppearance(depot, entity, (item) => findDefinition(depot, item));
  await assemble(scene, await componentsOfEntity(depot, entity, appearance));
}

/** A .app is bound to rigs and slots that only an entity has, so one that names it is sought. */
async function findBaseEntity(depot: Depot, app: Property): Promise<Property | undefined> {
  const { context } = depot;
  const stated = await depot.load(app.get('baseEntity').resource(), 'entEntityTemplate');
  if (stated) return stated;
  await context.files.indexArchives();
  const files = context.files.all().filter(({ path }) => extensionOf(path) === 'ent');
  for (const file of files.length <= MAX_TRIED_ENTITIES ? files : []) {
    const entity = await depot.read(file);
    const names = entity
      ?.get('appearances')
      .items()
      .map((item) => item.get('appearanceResource').resource()?.name);
    if (!names?.some((name) => name && foldPath(context.file.gamePath).endsWith(foldPath(name))))
      continue;
    if (!(await acceptGuess(context, file, 'entity', 'it names this appearance file'))) continue;
    return entity;
  }
  return undefined;
}

export async function openAppearances(scene: Scene, app: Property): Promise<void> {
  const list = new ComponentList(scene.depot);
  await list.addEntity(await findBaseEntity(scene.depot, app));
  const definition = await chooseAppearance(scene.depot, app, (item) => item);
  if (definition) await list.addAppearance(definition);
  await assemble(scene, list);
}
