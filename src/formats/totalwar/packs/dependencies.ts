import type { FileEntry } from '../../../files/file-entry';
import { baseName, extensionOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { nearestName, suggestion } from '../../shared/nearest-name';

/** The game's own packs, which every player has. */
const GAME_PACK =
  /^(data|db|database|boot|local_\w\w|models|variants|terrain|sound|audio|ui|anim|campaign|battle|movies|shaders|patch)(_?\d+|_[a-z]{2,3}\d*)*\.pack$/i;

/** The packs that each listed pack names, noted when it was listed. */
const dependenciesByPack = new WeakMap<FileEntry, string[]>();

const isAbsent = ({ files }: DecodeContext, name: string) =>
  !GAME_PACK.test(name) && files.named(name).length === 0;

/** Packs are indexed before any lookup can run, so other packs are sought by name alone. */
export function listDependencies(context: DecodeContext, names: string[]): void {
  dependenciesByPack.set(context.file, names);
  for (const name of names) {
    const found = context.files.named(name).at(0);
    context.listReference({ name, role: 'pack', path: found?.path ?? null, tried: [name] });
  }
}

export function checkDependencies(context: DecodeContext): void {
  const names = dependenciesByPack.get(context.file) ?? [];
  const packs = context.files
    .all()
    .filter((file) => extensionOf(file.path) === 'pack' && file !== context.file);
  for (const [index, name] of names.entries()) {
    if (!isAbsent(context, name)) continue;
    const nearest = nearestName(
      name,
      packs.map(({ path }) => baseName(path)),
    );
    const message = `the pack depends on "${name}", which is not here${suggestion(nearest?.isClose ? nearest : undefined)}`;
    context.report('warning', 'missing-dependency', message, { field: `dependencies[${index}]` });
  }
}

/** Whether the file's pack needs another that is not here, and that could hold anything. */
export function lacksDependency(context: DecodeContext): boolean {
  const { container } = context.file;
  const names = container && dependenciesByPack.get(container);
  return !!names?.some((name) => isAbsent(context, name));
}
