import {
  Composer,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  Parser,
  type Scalar,
  type YAMLError,
  type YAMLMap,
} from 'yaml';
import { FormatError } from '../../../binary/format-error';
import { checkNesting, MAX_NESTING } from '../../../binary/limits';
import type { DecodedText } from '../../../binary/text/text-decoding';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { FieldValue } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { shortened } from './json';
import { TextPlaces } from './text-places';
import { YamlValue } from './yaml-value';

/** The parser needs about a hundred bytes of memory for each character. */
export const MAX_YAML_LENGTH = 4 * 2 ** 20;

const OPTIONS = { uniqueKeys: false, prettyErrors: false, resolveKnownTags: false };
/** Breaches of the standard that yaml-cpp, which game mods are read with, lets pass. */
const TOLERATED =
  /^(Comments must be separated|Flow \w+ in block collection must be suff|Plain value cannot start with (reserved|directive)|The : indicator must be at most)/;

function shownValue({ value, source = '' }: Scalar): FieldValue {
  const isExact = typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  return isExact || typeof value === 'boolean' ? value : shortened(source);
}

class YamlReader {
  private readonly anchors = new Map<string, YamlValue>();

  constructor(
    private readonly file: string,
    private readonly places: TextPlaces,
  ) {}

  entries(map: YAMLMap, tree: TreeGroup, depth: number): [string, YamlValue][] {
    return map.items.map(({ key, value }) => {
      const name = isScalar(key) ? (key.source ?? '') : '(key)';
      const start = isNode(key) ? key.range?.[0] : undefined;
      return [name, this.value(value, name, tree, depth + 1, start)];
    });
  }

  /** `keyStart` is where the value's key begins, if it has one. */
  value(node: unknown, name: string, tree: TreeGroup, depth: number, keyStart?: number) {
    checkNesting(depth);
    const [valueStart, end] = (isNode(node) && node.range) || [keyStart ?? 0, keyStart ?? 0];
    const start = keyStart ?? valueStart;
    const span = this.places.span(start, end);
    const site = (field: string) => ({ file: this.file, field, line: this.places.lineAt(start) });

    if (isAlias(node)) {
      // An anchor counts once its value is whole, so no value can hold itself.
      const target = this.anchors.get(node.source);
      if (!target) {
        const message = `the alias *${node.source} names no earlier value`;
        throw new FormatError(message, { offset: span.offset, line: site('').line });
      }
      const link = { path: target.site.field };
      tree.add({ name, type: 'alias', value: `*${node.source}`, link, ...span });
      return target;
    }

    const { tag, anchor } = isNode(node) ? node : { tag: undefined, anchor: undefined };
    let value: YamlValue;
    if (isMap(node) || isSeq(node)) {
      const group = isMap(node) ? tree.group(name, tag ?? 'map') : tree.list(name, tag ?? 'list');
      group.cover(span.offset, span.length);
      const content = isMap(node)
        ? { entries: this.entries(node, group, depth) }
        : { items: node.items.map((item): YamlValue => this.value(item, '', group, depth + 1)) };
      value = new YamlValue(site(group.path), { ...content, tag });
    } else if (isScalar(node) && node.value !== null) {
      const shown = shownValue(node);
      const field = tree.add({ name, type: tag ?? typeof shown, value: shown, ...span });
      value = new YamlValue(site(field), { text: node.source, tag });
    } else {
      value = new YamlValue(site(tree.add({ name, type: 'null', ...span })));
    }
    if (anchor) this.anchors.set(anchor, value);
    return value;
  }
}

const tooDeep = () => new FormatError(`values nest more than ${MAX_NESTING} deep`, {}, 'too-large');

function faultOf(errors: YAMLError[], places: TextPlaces): FormatError {
  const [first] = errors;
  // A key that is indented too far continues the value above it, where the parser then complains.
  const joined =
    errors.some(({ code, pos }) => code === 'BLOCK_AS_IMPLICIT_KEY' && pos[0] === first.pos[0]) &&
    errors.find(({ code, pos }) => code === 'MULTILINE_IMPLICIT_KEY' && pos[0] === first.pos[0]);
  const position = joined ? joined.pos[1] - 1 : first.pos[0];
  const reason = joined
    ? 'the line is indented further than the one above it'
    : first.message.replace(/^[A-Z](?=[a-z ])/, (letter) => letter.toLowerCase());
  const site = { line: places.lineAt(position), offset: places.span(position, position).offset };
  return new FormatError(`this is not valid YAML: ${reason}`, site);
}

/** Depth is refused before composing, which recurses: a stack overflow there can end the process. */
function* tokensOf(text: string) {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // Besides the open collections, the stack has the document and a scalar.
    if (parser.stack.length > MAX_NESTING + 2) throw tooDeep();
  }
  yield* parser.end();
}

function parseDocuments(text: string) {
  if (text.length > MAX_YAML_LENGTH) {
    throw new FormatError(`YAML is read up to ${MAX_YAML_LENGTH} characters`, {}, 'too-large');
  }
  // The parser takes no carriage return alone for the end of a line.
  return [...new Composer(OPTIONS).compose(tokensOf(text.replace(/\r(?!\n)/g, '\n')))];
}

/** Parses YAML into `tree`, and gives its first document. A root that is no map becomes `root`. */
export function parseYaml(source: DecodedText, file: string, tree: TreeGroup): YamlValue {
  const places = new TextPlaces(source);
  const reader = new YamlReader(file, places);
  const values = [...parseDocuments(source.text)].map(({ contents, errors }, index) => {
    const faults = errors.filter(({ message }) => !TOLERATED.test(message));
    try {
      if (index > 0 || !isMap(contents)) {
        return reader.value(contents, index > 0 ? 'document' : 'root', tree, 0);
      }
      const entries = reader.entries(contents, tree, 0);
      return new YamlValue({ file, field: '', line: 1 }, { entries });
    } finally {
      // eslint-disable-next-line no-unsafe-finally -- a syntax error explains any later fault
      if (faults.length > 0) throw faultOf(faults, places);
    }
  });
  return values.at(0) ?? new YamlValue({ file, field: '' });
}

export async function readYaml(context: DecodeContext) {
  const text = await context.text();
  return { text, root: parseYaml(text, context.file.path, context.tree) };
}
