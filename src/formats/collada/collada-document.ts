import { FormatError } from '../../binary/format-error';
import { NumberList } from '../../binary/number-arrays';
import { TextScanner } from '../../binary/text-scanner';
import type { DecodeContext } from '../format';
import { uriToPath } from '../shared/authoring';
import { childAtPath, childrenNamed, descendants, readXml, type XmlNode } from '../shared/xml';

/** The rows of a `<source>`. */
export interface Source {
  numbers: Float64Array;
  stride: number;
  element: XmlNode;
}

const REFERRING_ATTRIBUTES = ['url', 'source', 'target'];

export function faultAt(element: XmlNode, message: string): FormatError {
  return new FormatError(message, { field: element.path });
}

export function nameOf({ attributes, name }: XmlNode): string {
  return attributes.name || attributes.id || attributes.sid || name;
}

export function numbersOf(element: XmlNode | undefined): Float64Array {
  if (!element) return new Float64Array(0);
  // Some exporters follow their locale, and write decimal commas.
  const text = element.text.replace(/,(?=\d)/g, '.').replaceAll(',', ' ');
  const scanner = new TextScanner({ text, encoding: '', byteOffset: () => 0 }, { freeForm: true });
  const numbers = new NumberList(Float64Array);
  try {
    while (scanner.hasToken()) numbers.push(scanner.number());
  } catch (error) {
    throw error instanceof FormatError ? faultAt(element, error.message) : error;
  }
  return numbers.view();
}

export function inputOf(element: XmlNode | undefined, semantic: string): XmlNode | undefined {
  return childrenNamed(element, 'input').find(({ attributes }) => attributes.semantic === semantic);
}

/** A file's elements, and the way from a reference to what it names. */
export class ColladaDocument {
  /** Ids should be unique, but exporters give a mesh, its material and its node the same one. */
  private readonly byId = new Map<string, XmlNode[]>();
  private readonly sources = new Map<XmlNode, Source>();

  private constructor(readonly root: XmlNode) {
    for (const element of descendants(root)) {
      const { id } = element.attributes;
      if (id === undefined) continue;
      const known = this.byId.get(id) ?? [];
      if (!known.some(({ name }) => name === element.name)) this.byId.set(id, [...known, element]);
    }
  }

  static async read(context: DecodeContext): Promise<ColladaDocument> {
    const root = await readXml(context, (element, attribute) => {
      if (attribute === undefined)
        return element.name === 'init_from' ? { link: document.linkTo(element.text) } : undefined;
      const target = REFERRING_ATTRIBUTES.includes(attribute)
        ? document.find(element.attributes[attribute])
        : undefined;
      return target && { link: { path: target.path } };
    });
    const document: ColladaDocument = new ColladaDocument(root);
    return document;
  }

  /** The element that a reference such as `#id` names; with `names`, only one of those kinds. */
  find(reference: string | undefined, ...names: string[]): XmlNode | undefined {
    const id = reference?.replace(/^#/, '') ?? '';
    const candidates = this.byId.get(id) ?? this.byId.get(uriToPath(id));
    return candidates?.find(({ name }) => names.length === 0 || names.includes(name));
  }

  library(name: string): XmlNode[] {
    return childrenNamed(this.root, `library_${name}`).flatMap(({ children }) =>
      children.filter((child) => child.name !== 'asset' && child.name !== 'extra'),
    );
  }

  source(input: XmlNode): Source {
    const element = this.sourceElement(input);
    let source = this.sources.get(element);
    if (!source) {
      const accessor = childAtPath(element, 'technique_common', 'accessor');
      const array =
        childAtPath(element, 'float_array') ??
        this.find(accessor?.attributes.source, 'float_array', 'int_array');
      const stride = Math.max(1, Number.parseInt(accessor?.attributes.stride ?? '') || 1);
      source = {
        numbers: numbersOf(array).subarray(Number(accessor?.attributes.offset ?? 0)),
        stride,
        element,
      };
      this.sources.set(element, source);
    }
    return source;
  }

  /** The words of a source of names or ids. */
  names(input: XmlNode | undefined): string[] {
    const array =
      input && this.sourceElement(input).children.find(({ name }) => name.endsWith('_array'));
    return array?.text ? array.text.split(/\s+/) : [];
  }

  private sourceElement(input: XmlNode): XmlNode {
    const element = this.find(input.attributes.source, 'source');
    if (element) return element;
    throw faultAt(input, `expected a source with the id ${input.attributes.source}`);
  }

  private linkTo(text: string) {
    const image = this.find(text, 'image');
    return image ? { path: image.path } : { file: text };
  }
}
