import { FormatError } from '../../../binary/format-error';
import { storedAt } from '../../../binary/struct/codec';
import type { DecodedText } from '../../../binary/text/text-decoding';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { FieldDisplay, FieldValue, TreeNode } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { jsonField } from './json-field';
import { JsonScanner } from './json-scanner';
import { JsonValue } from './json-value';

/** Adds meanings and links. `pattern` is the path without its indices: `meshes[].name`. */
export type JsonAnnotator = (pattern: string, value: FieldValue) => FieldDisplay | undefined;

const MAX_SHOWN_TEXT_LENGTH = 2000;
/** Up to this many numbers show as one value. */
const MAX_VECTOR_LENGTH = 16;

/** Text for a tree row. Embedded data can run to megabytes. */
export function shortened(text: string): string {
  return text.length > MAX_SHOWN_TEXT_LENGTH ? `${text.slice(0, MAX_SHOWN_TEXT_LENGTH)}…` : text;
}

function shownValue(value: unknown): FieldValue | undefined {
  if (typeof value === 'string') return shortened(value);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (!Array.isArray(value) || value.length === 0 || value.length > MAX_VECTOR_LENGTH)
    return undefined;
  return value.every((item) => typeof item === 'number') ? value : undefined;
}

interface Member {
  key: string;
  start: number;
  valueStart: number;
  end: number;
}

/** Makes tree nodes by scanning a value's text again when someone looks into it. */
class JsonTree {
  constructor(
    private readonly source: DecodedText,
    private readonly annotate?: JsonAnnotator,
  ) {}

  /** In a damaged document, the members end at the fault. */
  membersAt(position: number): Member[] {
    const scanner = new JsonScanner(this.source, position);
    const members: Member[] = [];
    try {
      scanner.members((key, start) => {
        scanner.hasToken();
        const valueStart = scanner.position;
        scanner.skipValue();
        members.push({ key, start, valueStart, end: scanner.position });
      });
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
    }
    return members;
  }

  fieldsAt(position: number, object: unknown, pattern: string): TreeNode[] {
    const record = new JsonValue(object);
    return this.membersAt(position).map((member) => {
      const { key } = member;
      return this.node(member, record.get(key).raw, pattern ? `${pattern}.${key}` : key);
    });
  }

  node({ key, start, valueStart, end }: Member, value: unknown, pattern: string): TreeNode {
    const scanner = new JsonScanner(this.source, valueStart);
    const node: TreeNode = { name: key, type: typeof value, ...scanner.span(start, end) };
    const opener = scanner.peek();
    if (opener === '{') {
      const record = new JsonValue(value);
      const name = record.get('name').raw ?? record.get('Name').raw;
      const fields = () => this.fieldsAt(valueStart, value, pattern);
      return {
        ...node,
        type: 'object',
        meaning: typeof name === 'string' ? name : undefined,
        fields,
      };
    }
    const shown = shownValue(value);
    if (shown !== undefined) {
      const { offset, length } = scanner.span(valueStart, end);
      const field = storedAt(jsonField(length), offset);
      Object.assign(node, { value: shown, field }, this.annotate?.(pattern, shown));
    }
    if (value === null) return { ...node, type: 'null' };
    if (opener !== '[' || !Array.isArray(value)) return node;

    node.type = `array[${value.length}]`;
    // Numbers stay one value, unless each has something of its own to show.
    if (shown !== undefined && !this.annotate?.(`${pattern}[]`, 0)) return node;
    let members: Member[] | undefined;
    const at = (index: number) => {
      members ??= this.membersAt(valueStart);
      const member = members.at(index) ?? { start, valueStart, end };
      return this.node({ ...member, key: String(index) }, value[index], `${pattern}[]`);
    };
    const bulk = typeof value[0] === 'number' && shown === undefined;
    return { ...node, rows: { count: value.length, ordered: true, bulk, at } };
  }
}

/** The built-in parser is fastest, but takes no comments and does not name the line of a fault. */
function parseValue(
  source: DecodedText,
  onMember: (member: Member, value: unknown) => void,
): unknown {
  const scanner = new JsonScanner(source);
  try {
    const value: unknown = JSON.parse(source.text);
    scanner.skipValue();
    return value;
  } catch {
    scanner.position = 0;
  }
  try {
    const value = scanner.value();
    if (scanner.hasToken()) throw scanner.unexpected('the end of the document');
    return value;
  } catch (error) {
    salvageMembers(source, onMember);
    throw error;
  }
}

/** Reports the top-level members that come before a fault. */
function salvageMembers(
  source: DecodedText,
  onMember: (member: Member, value: unknown) => void,
): void {
  const scanner = new JsonScanner(source);
  if (scanner.peek() !== '{') return;
  scanner.members((key, start) => {
    const valueStart = scanner.position;
    const value = scanner.value(1);
    onMember({ key, start, valueStart, end: scanner.position }, value);
  });
}

/** Parses JSON and records its members in `tree`. A root that is no object becomes `root`. */
export function parseJson(
  source: DecodedText,
  tree: TreeGroup,
  annotate?: JsonAnnotator,
): JsonValue {
  const builder = new JsonTree(source, annotate);
  const value = parseValue(source, (member, item) =>
    tree.add(builder.node(member, item, member.key)),
  );
  const json = new JsonValue(value, tree.path);
  if (json.isObject) {
    for (const node of builder.fieldsAt(0, value, '')) tree.add(node);
    return json;
  }
  const whole = { key: 'root', start: 0, valueStart: 0, end: source.text.length };
  return new JsonValue(value, tree.add(builder.node(whole, value, '')));
}

export async function readJson(
  context: DecodeContext,
  annotate?: JsonAnnotator,
): Promise<JsonValue> {
  return parseJson(await context.text(), context.tree, annotate);
}
