import { FormatError } from '../../binary/format-error';
import { NumberList } from '../../binary/struct/number-arrays';
import { TextScanner } from '../../binary/text/text-scanner';
import { childAtPath, childrenNamed } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';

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

export function accessorOf(source: XmlNode): XmlNode | undefined {
  return childAtPath(source, 'technique_common', 'accessor');
}

/** Where the first row of a `<source>` lies in its array, and how long each is. */
export function layoutOf(source: XmlNode) {
  const { offset = '', stride = '' } = accessorOf(source)?.attributes ?? {};
  return {
    offset: Math.max(0, Number.parseInt(offset) || 0),
    stride: Math.max(1, Number.parseInt(stride) || 1),
  };
}
