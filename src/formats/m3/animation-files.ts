import type { LazyClip } from '../../asset/model/clip';
import type { FileEntry } from '../../files/file-entry';
import { baseName, extensionOf, stemOf } from '../../files/paths';
import type { DecodeContext } from '../format';
import { Budget } from '../shared/budget';
import { catalogAnimations } from './catalog';
import { readClips, type Bindings } from './clips';
import { SubAnimation } from './layout/animation';
import { readM3, type M3File } from './read-m3';

const SUFFIXES = ['RequiredAnims', 'OptionalAnims', 'FacialAnims', 'PortraitAnims'];

/** The applied `.m3a` files and the catalogue's or, with none, those named after the model. */
export async function findAnimationFiles(context: DecodeContext): Promise<FileEntry[]> {
  if (!context.isOpened) return [];
  const files = await context.takeApplied(
    ({ id }, { path }) => id === 'm3a' || (id === 'm3' && extensionOf(path) !== 'm3'),
  );
  for (const name of await catalogAnimations(context)) {
    const file = await context.find({ name, paths: [name], role: 'animation', byName: true });
    if (file && !files.includes(file)) files.push(file);
  }
  if (files.length > 0) return files;

  // The skins of a hero, such as `Storm_Hero_Name_Base`, share the hero's animations.
  const stem = stemOf(context.file.path);
  const owner = /^storm_hero_[^_]+/i.exec(stem)?.[0] ?? stem;
  for (const suffix of SUFFIXES) {
    const folder = `${owner}_${suffix}`;
    const name = `${folder}.m3a`;
    const paths = [`./${name}`, `../${folder}/${name}`];
    const file = await context.find({ name, paths, role: 'animation', optional: true });
    if (file) files.push(file);
  }
  return files;
}

function drivenIds(file: M3File): Set<number> {
  const ids = new Set<number>();
  const budget = new Budget('animation ids', file.container.cursor.end);
  file.context.attempt('the animation ids', () => {
    for (const part of file.list('subAnimations', SubAnimation)) {
      const stored = file.container.numbers(part.get('ids'), 'u32');
      budget.spend(stored.length);
      for (const id of stored) ids.add(id);
    }
  });
  return ids;
}

/** The clips of an `.m3a`. Its own bones play no part: they differ from the model's. */
export async function readAnimationFile(
  context: DecodeContext,
  entry: FileEntry,
  bindings: Bindings,
): Promise<LazyClip[]> {
  const file = await context.read(entry, readM3);
  if (!file) return [];
  const driven = drivenIds(file);
  const known = [
    ...bindings.bones,
    ...bindings.parameters.ids,
    ...bindings.switches.map(({ visibility }) => visibility),
    ...bindings.tints.flat().map(({ value }) => value),
  ];
  if (known.some(({ id }) => driven.has(id))) return readClips(file, bindings);

  const message =
    `${baseName(entry.path)} does not belong to ${baseName(context.file.path)}: ` +
    `the model has none of its ${driven.size} animation ids`;
  context.report('warning', 'animation-ids-differ', message, { file: entry.path });
  return [];
}
