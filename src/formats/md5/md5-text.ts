import { quatWithNegativeW } from '../../asset/model/transforms';
import type { Quat, Vec3 } from '../../asset/model/vectors';
import { FormatError } from '../../binary/format-error';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { FieldDisplay } from '../../binary/tree/tree-node';
import type { DecodeContext } from '../format';

const SYNTAX = { freeForm: true, punctuation: '{}()', lineComments: ['//'], blockComments: true };
/** Version 11 is Enemy Territory: Quake Wars. */
const VERSIONS = [10, 11];

/** The tokens that meshes and animations share. Methods that take a tree record what they read. */
export class Md5Scanner extends TextScanner {
  /** Opens a file and reads as far as its command line. */
  static async open(context: DecodeContext): Promise<{ scanner: Md5Scanner; version: string }> {
    const scanner = new Md5Scanner(await context.text(), SYNTAX);
    const hasVersion = scanner.fork(0).accept('MD5Version');
    if (!hasVersion) scanner.tolerate('the MD5Version line is missing; version 10 is assumed');
    const version = hasVersion ? scanner.setting(context.tree, 'MD5Version') : 10;
    if (!VERSIONS.includes(version)) {
      throw new FormatError(
        `expected version 10 or 11, found ${version}`,
        { field: 'MD5Version' },
        'unsupported',
      );
    }
    if (scanner.accept('commandline')) {
      const value = scanner.restOfLine().replace(/^"|"$/g, '');
      context.tree.add(scanner.node('commandline', 'string', { value }));
    }
    return { scanner, version: String(version) };
  }

  /** A keyword and its number. */
  setting(tree: TreeGroup, keyword: string): number {
    this.expect(keyword);
    const start = this.tokenStart;
    const value = this.number();
    tree.add(this.node(keyword, 'number', { value }, start));
    return value;
  }

  string(tree: TreeGroup, name: string, show?: (value: string) => FieldDisplay): string {
    const value = this.token();
    if (value === undefined) throw this.unexpected('a name');
    tree.add(this.node(name, 'string', { value, ...show?.(value) }));
    return value;
  }

  wholeNumber(tree: TreeGroup, name: string, show?: (value: number) => FieldDisplay): number {
    const value = this.integer();
    tree.add(this.node(name, 'integer', { value, ...show?.(value) }));
    return value;
  }

  vector(tree: TreeGroup, name: string): Vec3 {
    this.expect('(');
    const start = this.tokenStart;
    const value: Vec3 = [this.number(), this.number(), this.number()];
    this.expect(')');
    tree.add(this.node(name, 'vector', { value }, start));
    return value;
  }

  transform(tree: TreeGroup): { translation: Vec3; rotation: Quat } {
    const translation = this.vector(tree, 'position');
    return { translation, rotation: quatWithNegativeW(...this.vector(tree, 'orientation')) };
  }

  /** A joint's name and parent, which begin a row of the list at `listPath`. */
  joint(row: TreeGroup, listPath: string): { name: string; parent: number } {
    const name = (row.node.meaning = this.string(row, 'name'));
    const parent = this.wholeNumber(row, 'parent', (index) =>
      index < 0 ? { meaning: 'none' } : { link: { path: `${listPath}[${index}]` } },
    );
    return { name, parent };
  }

  /** A keyword and its rows in braces. */
  block<T>(tree: TreeGroup, keyword: string, type: string, readRow: (row: TreeGroup) => T): T[] {
    this.expect(keyword);
    this.expect('{');
    const list = tree.list(keyword, `${type}[]`);
    const rows: T[] = [];
    while (!this.accept('}')) rows.push(readRow(list.group('', type)));
    return rows;
  }
}
