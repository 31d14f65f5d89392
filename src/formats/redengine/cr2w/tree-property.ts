import { childAt, fieldsOf, type TreeNode } from '../../../binary/tree/tree-node';
import { fieldPath } from '../../../binary/tree/tree-path';
import type { DecodeContext } from '../../format';
import { Property, type RedBuffer, type Resource } from '../property';

/** A node of the property tree that also knows what it points at. */
export interface RedNode extends TreeNode {
  target?: () => Property;
  resource?: () => Omit<Resource, 'at'>;
  buffer?: () => RedBuffer;
}

/** Decoders read binary files through their property tree, so nothing is parsed twice. */
export class TreeProperty extends Property {
  constructor(
    context: DecodeContext,
    private readonly node: RedNode | undefined,
    private readonly step: string | number,
    private readonly parent?: TreeProperty,
  ) {
    super(context);
  }

  get path(): string {
    const { parent, step } = this;
    if (!parent) return String(step);
    return typeof step === 'number' ? `${parent.path}[${step}]` : fieldPath(parent.path, step);
  }

  get exists(): boolean {
    return this.node !== undefined;
  }

  get type(): string {
    return this.node?.type ?? '';
  }

  get scalar(): unknown {
    return this.node?.value;
  }

  get(name: string): Property {
    const field = this.node && fieldsOf(this.node).find((child) => child.name === name);
    return this.child(field, name);
  }

  items(): Property[] {
    const { node } = this;
    if (!node?.rows) return [];
    return Array.from({ length: node.rows.count }, (_, i) => this.child(childAt(node, i), i));
  }

  entries(): [string, Property][] {
    const fields = this.node ? fieldsOf(this.node) : [];
    return fields.map((field) => [field.name, this.child(field, field.name)]);
  }

  resource(): Resource | undefined {
    const resource = this.node?.resource?.();
    return resource && { ...resource, at: this };
  }

  buffer(): RedBuffer | undefined {
    return this.node?.buffer?.();
  }

  private child(node: RedNode | undefined, step: string | number): Property {
    return node?.target?.() ?? new TreeProperty(this.context, node, step, this);
  }
}
