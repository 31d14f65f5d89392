/** A node of a document in which names repeat, such as an XML element or an FBX record. */
interface Named<T> {
  name: string;
  children: T[];
}

export function childrenNamed<T extends Named<T>>(parent: T | undefined, name: string): T[] {
  return parent?.children.filter((child) => child.name === name) ?? [];
}

/** Follows the first child of each name in turn. */
export function childAtPath<T extends Named<T>>(
  parent: T | undefined,
  ...names: string[]
): T | undefined {
  return names.reduce((node, name) => node?.children.find((child) => child.name === name), parent);
}

/** The node and all below it, in the order of the file. */
export function descendants<T extends Named<T>>(node: T, found: T[] = []): T[] {
  found.push(node);
  for (const child of node.children) descendants(child, found);
  return found;
}
