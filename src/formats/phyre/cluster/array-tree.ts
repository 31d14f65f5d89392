import { FormatError } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { arrayOf } from '../../../binary/struct/composites';
import { NUMBER_FIELDS } from '../../../binary/struct/number-arrays';
import type { TreeNode } from '../../../binary/tree/tree-node';
import type { Memory, ObjectList } from './memory';
import { objectOf, type ClusterObject } from './object';
import type { Member } from './schema';

/** The string or numbers that a member points to, if it does. */
function describeContent(object: ClusterObject, member: Member, index: number): TreeNode[] {
  const { memory } = object;
  const name = `${index} ${member.name}`;
  const offset = object.storedText(member)?.start;
  if (offset !== undefined && ['PString', 'PChar'].includes(member.typeName)) {
    const value = object.text(member.name);
    return [
      { name, type: 'string', offset, length: new TextEncoder().encode(value).length, value },
    ];
  }
  const array = member.type && !member.isPointer ? object.struct(member.name) : undefined;
  const stored = array?.isArray ? array.storedNumbers() : undefined;
  if (!stored) return [];
  const scalar = NUMBER_FIELDS[stored.type];
  const field = arrayOf(scalar, stored.bytes.length / scalar.size, true);
  const cursor = new ByteCursor(memory.bytes).fork(stored.array.start);
  const place = { offset: cursor.offset, length: field.size };
  return [{ name, type: field.type, ...place, ...field.expand?.(cursor) }];
}

/** The strings and numbers that follow a list's objects, named by the members that own them. */
export function describeArrays(name: string, memory: Memory, list: ObjectList): TreeNode {
  const place = { name, type: 'record', offset: list.arraysStart };
  const fields = () =>
    Array.from({ length: list.count }, (_, i) => objectOf(memory, list, i)).flatMap((object, i) =>
      object.members.flatMap((member) => {
        try {
          return describeContent(object, member, i);
        } catch (error) {
          // The member's own row shows the fault.
          if (error instanceof FormatError) return [];
          throw error;
        }
      }),
    );
  return { ...place, length: list.end - list.arraysStart, fields };
}
