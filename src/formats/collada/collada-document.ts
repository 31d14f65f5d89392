import type { DecodeContext } from '../format';
import { uriToPath } from '../shared/authoring';
import { childAtPath, childrenNamed, descendants } from '../shared/text/named-children';
import { readXml, type XmlAnnotator, type XmlNode } from '../shared/text/xml';
import { rowFields } from './collada-rows';
import { accessorOf, faultAt, layoutOf, numbersOf } from './collada-values';

/** The rows of a `<source>`. */
export interface Source {
  numbers: Float64Array;
  stride: number;
  element: XmlNode;
}

const REFERRING_ATTRIBUTES = ['url', 'source', 'target'];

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
    const addLinks: XmlAnnotator = (element, attribute) => {
      if (attribute === undefined)
        return element.name === 'init_from' ? { link: document.linkTo(element.text) } : undefined;
      const target = REFERRING_ATTRIBUTES.includes(attribute)
        ? document.find(element.attributes[attribute])
        : undefined;
      return target && { link: { path: target.path } };
    };
    const document: ColladaDocument = new ColladaDocument(
      await readXml(context, addLinks, rowFields),
    );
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
      const array =
        childAtPath(element, 'float_array') ??
        this.find(accessorOf(element)?.attributes.source, 'float_array', 'int_array');
      const { offset, stride } = layoutOf(element);
      source = { numbers: numbersOf(array).subarray(offset), stride, element };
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
