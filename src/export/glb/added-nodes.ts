/** The name of a node that only glTF needs: a half of a shear, or a stand-in for a joint. */
export function addedNodeName(owner: string, role: 'shear' | 'joint'): string {
  return `${owner} [${role}]`;
}

export function isAddedNode({ name }: { name: string }): boolean {
  return / \[(shear|joint)\]$/.test(name);
}
