import { FormatError } from '../../binary/format-error';
import { NumberList } from '../../binary/struct/number-arrays';
import type { TextScanner } from '../../binary/text/text-scanner';
import type { TreeNode } from '../../binary/tree/tree-node';
import { childAtPath } from '../shared/text/named-children';
import type { XmlNode } from '../shared/text/xml';
import { eachPolygon, indexLists, indicesPerCorner, POLYGON_KINDS } from './collada-primitives';
import { layoutOf } from './collada-values';

/** The fields that cut the numbers of a `<source>` and of a primitive into rows. */
export const SOURCE_ROWS = 'rows';
export const POLYGON_ROWS = 'polygons';

/** Markup or an entity, or else a number, in which a comma before a digit is the decimal mark. */
const WORD = /<!--[^]*?(?:-->|$)|<!\[CDATA\[|<[^>]*>|&#?\w+;|\]\]>|((?:[^\s<&,\]]|,(?=\d))+)/g;

function wordsIn(text: string, start: number, end: number) {
  return text.slice(start, end).matchAll(WORD);
}

/** Rows of text, of which only the places are kept. */
class TextRows {
  private readonly starts = new NumberList(Uint32Array);
  private readonly ends = new NumberList(Uint32Array);

  constructor(private readonly scanner: TextScanner) {}

  /** `cut` is given the count of the element's numbers, and calls `add` with the range of each row. */
  addFrom(
    element: XmlNode,
    cut: (count: number, add: (first: number, end: number) => void) => void,
  ): void {
    const [starts, ends] = [new NumberList(Uint32Array), new NumberList(Uint32Array)];
    for (const { 1: word, index } of wordsIn(this.scanner.text, element.start, element.end)) {
      if (!word) continue;
      starts.push(element.start + index);
      ends.push(element.start + index + word.length);
    }
    cut(starts.length, (first, end) => {
      const start = first < starts.length ? starts.at(first) : element.end;
      this.starts.push(start);
      this.ends.push(end > first ? ends.at(end - 1) : start);
    });
  }

  toFields(name: string, type: string): TreeNode[] {
    const { scanner, starts, ends } = this;
    const count = starts.length;
    if (count === 0) return [];
    const at = (row: number): TreeNode => {
      const words = [...wordsIn(scanner.text, starts.at(row), ends.at(row))];
      const value = words.flatMap(([, word]) => (word ? Number(word.replace(',', '.')) : []));
      return { name: String(row), type, value, ...scanner.span(starts.at(row), ends.at(row)) };
    };
    const span = scanner.span(starts.at(0), ends.at(count - 1));
    const rows = { count, at, ordered: true, bulk: true };
    return [{ name, type: `${type}[${count}]`, ...span, rows }];
  }
}

function sourceRows(source: XmlNode, scanner: TextScanner): TreeNode[] {
  const array = childAtPath(source, 'float_array');
  if (!array) return [];
  const { offset, stride } = layoutOf(source);
  const rows = new TextRows(scanner);
  rows.addFrom(array, (count, add) => {
    for (let first = offset; first + stride <= count; first += stride) add(first, first + stride);
  });
  return rows.toFields(SOURCE_ROWS, 'row');
}

function polygonRows(primitive: XmlNode, scanner: TextScanner): TreeNode[] {
  const width = indicesPerCorner(primitive);
  const rows = new TextRows(scanner);
  try {
    for (const list of indexLists(primitive)) {
      rows.addFrom(list, (count, add) =>
        eachPolygon(primitive, Math.floor(count / width), (first, end) =>
          add(first * width, end * width),
        ),
      );
    }
  } catch (error) {
    // Reading the mesh reports a damaged `<vcount>`.
    if (!(error instanceof FormatError)) throw error;
  }
  return rows.toFields(POLYGON_ROWS, 'polygon');
}

export function rowFields(element: XmlNode, scanner: TextScanner): TreeNode[] {
  if (element.name === 'source') return sourceRows(element, scanner);
  return POLYGON_KINDS.includes(element.name) ? polygonRows(element, scanner) : [];
}
