import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { DecodeContext } from '../../format';
import type { Property } from '../property';
import { TreeProperty, type RedNode } from './tree-property';

/** The objects of a file or a package. Each is parsed when a handle or a person first visits it. */
export class ObjectList {
  readonly path: string;
  private readonly nodes = new Map<number, RedNode>();

  constructor(
    private readonly context: DecodeContext,
    tree: TreeGroup,
    private readonly records: { type: string; start: number; end: number; crc?: number }[],
    private readonly parse: (index: number) => RedNode,
  ) {
    const offset = records.reduce((min, { start }) => Math.min(min, start), Infinity);
    const end = records.reduce((max, record) => Math.max(max, record.end), 0);
    this.path = tree.add({
      name: 'objects',
      type: `object[${records.length}]`,
      ...(offset < end && { offset, length: end - offset }),
      isChecksummed: records.some(({ crc }) => crc),
      rows: { count: records.length, at: (index) => this.node(index) },
    });
  }

  node(index: number): RedNode {
    const node = this.nodes.get(index) ?? this.parse(index);
    this.nodes.set(index, node);
    return node;
  }

  at(index: number): Property {
    const node = index in this.records ? this.node(index) : undefined;
    return new TreeProperty(this.context, node, `${this.path}[${index}]`);
  }

  all(): Property[] {
    return this.records.map((_, index) => this.at(index));
  }

  /** What a handle to the object at `index` shows. Below 0, it is null. */
  handle(index: number): Partial<RedNode> {
    if (!(index in this.records)) {
      return { meaning: index < 0 ? 'null' : `object ${index} does not exist`, fault: index >= 0 };
    }
    return {
      value: index,
      meaning: this.records[index].type,
      link: { path: `${this.path}[${index}]` },
      target: () => this.at(index),
    };
  }
}
