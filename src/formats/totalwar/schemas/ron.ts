import type { DecodedText } from '../../../binary/text/text-decoding';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { FieldValue, TreeNode } from '../../../binary/tree/tree-node';
import { shortened } from '../../shared/text/json';
import { JsonValue } from '../../shared/text/json-value';
import { RonScanner, type RonMember } from './ron-scanner';

/** A member's text is scanned again when someone looks into it. */
function describe(source: DecodedText, member: RonMember): TreeNode {
  const { key, value } = member;
  const scanner = new RonScanner(source, member.valueStart);
  const node = { name: key, type: typeof value, ...scanner.span(member.start, member.end) };
  if (value === null) return { ...node, type: 'none' };
  if (typeof value === 'string') return { ...node, value: shortened(value) };
  if (typeof value !== 'object') return { ...node, value: value as FieldValue };

  let members: RonMember[] | undefined;
  const inner = () => {
    if (!members) scanner.value((members = []));
    return members;
  };
  if (Array.isArray(value)) {
    const at = (index: number) => describe(source, inner()[index]);
    const rows = { count: value.length, ordered: true, at };
    return { ...node, type: `list[${value.length}]`, rows };
  }
  const name = new JsonValue(value).get('name').raw;
  return {
    ...node,
    type: 'struct',
    meaning: typeof name === 'string' ? name : undefined,
    fields: () => inner().map((child) => describe(source, child)),
  };
}

/** Parses RON and records its members in `tree`, up to any fault. A list becomes `root`. */
export function parseRon(source: DecodedText, tree: TreeGroup): JsonValue {
  const scanner = new RonScanner(source);
  const members: RonMember[] = [];
  try {
    const value = scanner.value(members);
    if (scanner.hasToken()) throw scanner.unexpected('the end of the document');
    if (!Array.isArray(value)) return new JsonValue(value, tree.path);
    members.length = 0;
    const whole = { key: 'root', value, start: 0, valueStart: 0, end: source.text.length };
    return new JsonValue(value, tree.add(describe(source, whole)));
  } finally {
    for (const member of members) tree.add(describe(source, member));
  }
}
