import { foldPath, withoutExtension } from '../files/paths';

const FORBIDDEN = /[<>:"|?*\p{Cc}]|[. ]$/gu;
const WINDOWS_DEVICE = /^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i;

/** A relative path that stays inside its folder, and that every common file system can hold. */
export function safePath(path: string): string {
  const parts = path.split(/[\\/]/).filter((part) => part !== '');
  const safe = parts.map((part) => part.replace(FORBIDDEN, '_').replace(WINDOWS_DEVICE, '_'));
  return safe.join('/') || '_';
}

/** Names the files of one job, so that none replaces another, even where case is ignored. */
export class OutputNames {
  private readonly taken = new Set<string>();
  private readonly lastNumbers = new Map<string, number>();

  has(name: string): boolean {
    return this.taken.has(foldPath(safePath(name)));
  }

  claim(wanted: string): string {
    const safe = safePath(wanted);
    const stem = withoutExtension(safe);
    let number = this.lastNumbers.get(foldPath(safe)) ?? 1;
    let name = safe;
    while (this.taken.has(foldPath(name))) name = `${stem} (${++number})${safe.slice(stem.length)}`;
    if (number > 1) this.lastNumbers.set(foldPath(safe), number);
    this.taken.add(foldPath(name));
    return name;
  }
}
