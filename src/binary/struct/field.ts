import { FormatError, messageOf } from '../format-error';
import type { FieldDisplay, TreeNode } from '../tree/tree-node';
import type { ByteCursor } from './byte-cursor';
import type { Codec } from './codec';

/**
 * The description of something stored in a file. The one description gives the decoder its typed
 * value and the property tree its node.
 */
export interface Field<T> extends Codec<T> {
  /** How a value shows. `recordOffset` is where the struct that holds the field begins. */
  present?(value: T, recordOffset: number): FieldDisplay;
  /** The children of a composite that begins at `cursor`. They must survive cut data. */
  expand?(cursor: ByteCursor): Pick<TreeNode, 'fields' | 'rows'>;
}

export type ValueOf<F> = F extends Field<infer T> ? T : never;

interface Described<T> {
  node: TreeNode;
  outcome: { value: T } | { error: FormatError };
}

/** Reads a field and makes its node. When the read fails, the node says so. */
export function describeField<T>(
  name: string,
  field: Field<T>,
  cursor: ByteCursor,
  recordOffset = cursor.offset,
): Described<T> {
  const offset = cursor.offset;
  const node: TreeNode = { name, type: field.type, offset, length: 0, field };
  if (field.expand) Object.assign(node, field.expand(cursor.fork()));
  try {
    const value = field.read(cursor);
    node.length = cursor.offset - offset;
    if (field.present) Object.assign(node, field.present(value, recordOffset));
    return { node, outcome: { value } };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const wanted = Math.max(field.size, cursor.offset - offset);
    node.length = offset < cursor.origin ? 0 : Math.max(0, Math.min(wanted, cursor.end - offset));
    node.fault = true;
    node.meaning = messageOf(error);
    return { node, outcome: { error } };
  }
}

/** The same field with more to show. */
export function annotate<T>(
  field: Field<T>,
  extra: (value: T, recordOffset: number) => FieldDisplay,
): Field<T> {
  return {
    ...field,
    present: (value, at) => Object.assign({}, field.present?.(value, at), extra(value, at)),
  };
}
