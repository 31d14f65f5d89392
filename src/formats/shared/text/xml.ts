import { parseXml as parseDocument, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { FormatError } from '../../../binary/format-error';
import { MAX_NESTING } from '../../../binary/limits';
import type { DecodedText } from '../../../binary/text/text-decoding';
import { TextScanner } from '../../../binary/text/text-scanner';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { FieldDisplay, TreeNode } from '../../../binary/tree/tree-node';
import { fieldPath } from '../../../binary/tree/tree-path';
import type { DecodeContext } from '../../format';
import { shortened } from './json';
import { repairXml, restoreBareMarks } from './xml-repair';

export interface XmlNode {
  name: string;
  attributes: Record<string, string | undefined>;
  children: XmlNode[];
  /** Its own text, without blanks around it. */
  text: string;
  /** Its path in the property tree. Attributes are fields named `@name`. */
  path: string;
  /** Where it lies, in characters. */
  start: number;
  end: number;
}

/** Adds meanings and links to an attribute's value, or without `attribute` to an element's text. */
export type XmlAnnotator = (element: XmlNode, attribute?: string) => FieldDisplay | undefined;

/** Gives an element further fields, made from its text. It runs when someone looks inside. */
export type XmlFieldMaker = (element: XmlNode, scanner: TextScanner) => TreeNode[];

const ATTRIBUTE = /\s*(([^\s=<>/]+)\s*=\s*(?:"[^"]*"|'[^']*'))/y;
/** A comment, a CDATA section, an instruction or a tag. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<(?:[^<>"']|"[^<"]*"|'[^<']*')*>/g;
const DECLARED_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/;
/** XML forbids these, but exporters leave them in names and pad files with NULs. */
const CONTROLS = /[^\t\n\r -\uffff]/g;

function nestedTooDeep(): FormatError {
  return new FormatError(`elements nest more than ${MAX_NESTING} deep`, {}, 'too-large');
}

/** The parser takes time in the square of the depth, so the depth is checked before it runs. */
function checkNesting(text: string): void {
  let depth = 0;
  for (const [markup] of text.matchAll(MARKUP)) {
    if (markup[1] === '/') depth = Math.max(0, depth - 1);
    else if (markup[1] !== '!' && markup[1] !== '?' && !markup.endsWith('/>')) depth++;
    if (depth > MAX_NESTING) throw nestedTooDeep();
  }
}

function toNode(element: XmlElement, path: string, shift: number, depth = 0): XmlNode {
  if (depth > MAX_NESTING) throw nestedTooDeep();
  const counts = new Map<string, number>();
  const children: XmlNode[] = [];
  let text = '';
  for (const child of element.children) {
    if (child instanceof XmlText) text += restoreBareMarks(child.text);
    if (!(child instanceof XmlElement)) continue;
    const occurrence = (counts.get(child.name) ?? 0) + 1;
    counts.set(child.name, occurrence);
    children.push(toNode(child, fieldPath(path, child.name, occurrence), shift, depth + 1));
  }
  const { name, attributes, start, end } = element;
  for (const key in attributes) attributes[key] = restoreBareMarks(attributes[key]);
  return {
    name,
    attributes,
    children,
    text: text.trim(),
    path,
    start: start + shift,
    end: end + shift,
  };
}

function describe(
  element: XmlNode,
  scanner: TextScanner,
  annotate?: XmlAnnotator,
  makeFields?: XmlFieldMaker,
): TreeNode {
  const { name, attributes, children, text, start, end } = element;
  const node: TreeNode = { name, type: 'element', ...scanner.span(start, end) };
  if (text !== '') Object.assign(node, { value: shortened(text) }, annotate?.(element));
  if (children.length === 0 && Object.keys(attributes).length === 0) return node;

  node.meaning ??= attributes.name ?? attributes.Name ?? attributes.id;
  node.fields = () => {
    const fields: TreeNode[] = [];
    ATTRIBUTE.lastIndex = start + name.length + 1;
    for (let match = ATTRIBUTE.exec(scanner.text); match; match = ATTRIBUTE.exec(scanner.text)) {
      const [, whole, key] = match;
      const span = scanner.span(ATTRIBUTE.lastIndex - whole.length, ATTRIBUTE.lastIndex);
      const value = shortened(attributes[key] ?? '');
      fields.push({
        name: `@${key}`,
        type: 'attribute',
        value,
        ...span,
        ...annotate?.(element, key),
      });
    }
    return [
      ...fields,
      ...children.map((child) => describe(child, scanner, annotate, makeFields)),
      ...(makeFields?.(element, scanner) ?? []),
    ];
  };
  return node;
}

function parseStrictly(text: string): XmlElement | null {
  checkNesting(text);
  return parseDocument(text, { includeOffsets: true, ignoreUndefinedEntities: true }).root;
}

function parseLeniently(text: string, onRepair: (fault: XmlError) => void): XmlElement | null {
  try {
    return parseStrictly(text);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    const root = parseStrictly(repairXml(text));
    onRepair(error);
    return root;
  }
}

function reasonOf({ message }: XmlError): string {
  return message.split(' (line ')[0];
}

/** Parses XML and records its root element in `tree`. No entity is expanded from a DOCTYPE. */
export function parseXml(
  source: DecodedText,
  tree: TreeGroup,
  annotate?: XmlAnnotator,
  makeFields?: XmlFieldMaker,
): XmlNode {
  const scanner = new TextScanner(source);
  const text = source.text.replace(CONTROLS, ' ').trimStart();
  const shift = source.text.length - text.length;
  let element: XmlElement | null;
  try {
    element = parseLeniently(text, (fault) => {
      const message = `the XML is not well-formed, but can be read: ${reasonOf(fault)}`;
      scanner.tolerate(message, fault.pos + shift);
    });
  } catch (error) {
    if (error instanceof RangeError) throw nestedTooDeep();
    if (!(error instanceof XmlError)) throw error;
    throw scanner.fault(`expected well-formed XML: ${reasonOf(error)}`, error.pos + shift);
  }
  if (!element) throw scanner.unexpected('an element');
  // In text with surrogate pairs, the parser gives the end of the input as Infinity.
  element.end = Math.min(element.end, text.length);
  const root = toNode(element, fieldPath(tree.path, element.name), shift);
  tree.add(describe(root, scanner, annotate, makeFields));
  return root;
}

function knownEncoding(label: string | undefined): string | undefined {
  try {
    const { encoding } = new TextDecoder(label);
    return encoding.startsWith('utf-') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** The file's text. If it is not Unicode, its declaration may name the code page. */
export async function xmlText(context: DecodeContext): Promise<DecodedText> {
  const head = String.fromCharCode(...(await context.bytes()).subarray(0, 200));
  return context.text({ legacy: knownEncoding(DECLARED_ENCODING.exec(head)?.[1]) });
}

export async function readXml(
  context: DecodeContext,
  annotate?: XmlAnnotator,
  makeFields?: XmlFieldMaker,
): Promise<XmlNode> {
  return parseXml(await xmlText(context), context.tree, annotate, makeFields);
}
