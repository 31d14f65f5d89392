import { isGap, type Asset, type Reference } from '../../asset/model/asset';
import { outlineSource, storedHierarchy } from '../../display/outline';

export interface ReferenceItem {
  id: string;
  reference?: Reference;
  children: ReferenceItem[];
  expandable?: boolean;
}

/** How much a reference needs the user's eye: a gap most, then a guess. */
export function doubtOf(reference?: Reference): number {
  return reference && isGap(reference) ? 2 : Number(reference?.found === 'guessed');
}

/** Each file's references lie under the first reference to it. Doubtful ones come first. */
export function referenceOutline({ path, references }: Asset) {
  const root: ReferenceItem = { id: '', children: [] };
  const byFile = new Map([[path, root]]);
  const items = references.map((reference, index): Required<Omit<ReferenceItem, 'expandable'>> => ({
    id: String(index),
    reference,
    children: [],
  }));
  for (const item of items) {
    const { from, path: found } = item.reference;
    (byFile.get(from) ?? root).children.push(item);
    if (found !== null && !byFile.has(found)) byFile.set(found, item);
  }
  for (const { children } of byFile.values()) {
    children.sort((a, b) => doubtOf(b.reference) - doubtOf(a.reference));
  }
  return {
    source: outlineSource(storedHierarchy(root).hierarchy, (item) => item),
    branches: items.filter(({ children }) => children.length > 0).map(({ id }) => id),
  };
}
