import { MAX_NESTING } from '../../binary/limits';
import { NumberList } from '../../binary/struct/number-arrays';
import type { DecodedText } from '../../binary/text/text-decoding';
import { TextScanner } from '../../binary/text/text-scanner';
import { childAtPath } from '../shared/text/named-children';
import {
  childAdder,
  childText,
  createRecord,
  type FbxArray,
  type FbxRecord,
  type FbxValue,
} from './fbx-record';

const NUMBER_START = /[-+.\d]/;

class TextParser extends TextScanner {
  readChildren(parent: FbxRecord, depth: number): void {
    if (depth > MAX_NESTING) throw this.fault('records nest too deep');
    const add = childAdder(parent);
    while (depth === 0 ? this.hasToken() : !this.accept('}')) {
      if (!this.atName()) throw this.unexpected('a name and a colon');
      const start = this.position;
      const record = add(createRecord(this.token() ?? '', this.source.byteOffset(start)));
      this.expect(':');
      let end = this.position;
      while (this.readValue(record.values)) end = this.position;
      if (this.accept('{')) {
        this.readChildren(record, depth + 1);
        end = this.position;
      }
      record.length = this.span(start, end).length;
    }
  }

  private atName(): boolean {
    if (!this.hasToken()) return false;
    const { position } = this;
    this.token();
    const isName = this.text[this.position] === ':';
    this.position = position;
    return isName;
  }

  /** Values may run over lines, so they end only at a brace or at the next record's name. */
  private readValue(values: FbxValue[]): boolean {
    while (this.accept(','));
    if (!this.hasToken()) return false;
    const mark = this.text[this.position];
    if (mark === '*') values.push(this.readArray());
    else if (NUMBER_START.test(mark)) values.push(this.exactNumber());
    else if (mark === '{' || mark === '}' || this.atName()) return false;
    else values.push((this.token() ?? '').replaceAll('&quot;', '"'));
    return true;
  }

  private exactNumber(): number | string {
    const value = this.number();
    if (!(Math.abs(value) > Number.MAX_SAFE_INTEGER)) return value;
    const digits = this.text.slice(this.tokenStart, this.position);
    return /^-?\d+$/.test(digits) ? digits : value;
  }

  private readArray(): FbxArray {
    this.token();
    this.expect('{');
    if (this.accept('a')) this.expect(':');
    const numbers = new NumberList(Float64Array);
    while (this.hasToken() && this.text[this.position] !== '}') {
      if (this.text[this.position] === ',') this.position++;
      else numbers.push(this.number());
    }
    this.expect('}');
    return { type: 'number', count: numbers.length, read: () => numbers.view() };
  }
}

/** Fills `root`, which keeps what came before a fault, and gives the version. */
export function readTextRecords(text: DecodedText, root: FbxRecord): number {
  new TextParser(text, { freeForm: true, punctuation: '{},:', lineComments: [';'] }).readChildren(
    root,
    0,
  );
  return Number(childText(childAtPath(root, 'FBXHeaderExtension'), 'FBXVersion'));
}
