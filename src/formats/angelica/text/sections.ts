import { FormatError } from '../../../binary/format-error';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { DecodeContext } from '../../format';
import { readEngineText, splitLines, type TextLine } from './lines';
import { blendMode, describeValue, parseNumbers } from './values';

/** How one kind of record is told from its neighbours. It needs no knowledge of versions. */
export interface SectionRule {
  /** The key of its first line, and the array that it joins. */
  opens: string;
  list: string;
  /** Its type's name, or the names for the numbers that its first line can hold. */
  type: string | Readonly<Record<number, string | undefined>>;
  /** The key whose value labels it. */
  label?: string;
  /** The key, in its parent, that says how many there are. */
  countedBy?: string;
  /** All the keys that it can have, where nothing else marks its end. */
  only?: string[];
  children?: SectionRule[];
  /** Whether a line is its own again after some of its children. */
  resumes?(key: string, nextKey: string): boolean;
}

export type Grammar = Pick<SectionRule, 'children' | 'resumes'>;

export interface Entry {
  /** Empty for a line that has none. */
  key: string;
  value: string;
  path: string;
}

const KEYED_LINE = /^(\w+) ?: *(.*)$/;

/** A run of `Key: value` lines. Keys repeat, so their order is kept. */
export class Section {
  readonly entries: Entry[] = [];
  private readonly lists = new Map<string, { tree: TreeGroup; sections: Section[] }>();

  constructor(
    readonly tree: TreeGroup,
    readonly rule: Partial<SectionRule>,
  ) {}

  all(key: string): Entry[] {
    return this.entries.filter((entry) => entry.key === key);
  }

  entry(key: string, occurrence = 0): Entry | undefined {
    return this.all(key).at(occurrence);
  }

  text(key: string): string {
    return this.entry(key)?.value ?? '';
  }

  number(key: string, fallback = 0, occurrence = 0): number {
    return parseNumbers(this.entry(key, occurrence)?.value ?? '')?.[0] ?? fallback;
  }

  flag(key: string, occurrence = 0): boolean {
    return this.number(key, 0, occurrence) !== 0;
  }

  /** As many numbers as `fallback` has. */
  vector<T extends number[]>(key: string, fallback: [...T], occurrence = 0): T {
    const numbers = parseNumbers(this.entry(key, occurrence)?.value ?? '');
    return (numbers?.length === fallback.length ? numbers : fallback) as T;
  }

  /** How its `SrcBlend` and `DestBlend` lay it over the picture. */
  blend() {
    return blendMode(this.number('SrcBlend', 5), this.number('DestBlend', 6));
  }

  list(name: string): Section[] {
    return this.lists.get(name)?.sections ?? [];
  }

  open(rule: SectionRule, value: string): Section {
    const list = this.lists.get(rule.list) ?? { tree: this.tree.list(rule.list), sections: [] };
    this.lists.set(rule.list, list);
    const type = typeof rule.type === 'string' ? rule.type : rule.type[Number(value)];
    const section = new Section(list.tree.group('', type ?? 'Unknown'), rule);
    list.sections.push(section);
    return section;
  }

  add(key: string, value: string, { offset, length }: TextLine): void {
    const node = { name: key || 'line', ...describeValue(key, value), offset, length };
    if (key === this.rule.opens && typeof this.rule.type === 'object') {
      node.meaning = this.tree.node.type;
    }
    if (key === this.rule.label) this.tree.node.meaning ??= value;
    this.entries.push({ key, value, path: this.tree.add(node) });
  }
}

/** Closes the sections that a line ends, and opens the one that it begins. */
function enter(stack: Section[], key: string, value: string, nextKey: string): void {
  for (let depth = stack.length - 1; depth >= 0; depth--) {
    const { rule } = stack[depth];
    const child = rule.children?.find(({ opens }) => opens === key);
    if (!child && !rule.resumes?.(key, nextKey)) continue;
    stack.length = depth + 1;
    if (child) stack.push(stack[depth].open(child, value));
    return;
  }
  if (stack[stack.length - 1].rule.only?.includes(key) === false) stack.pop();
}

function checkCounts(context: DecodeContext, section: Section): void {
  for (const { list, countedBy = '' } of section.rule.children ?? []) {
    const stated = countedBy === '' ? undefined : section.entry(countedBy);
    const { length } = section.list(list);
    if (stated && Number(stated.value) !== length) {
      const message = `expected ${stated.value} ${list}, found ${length}`;
      context.report('warning', 'count-mismatch', message, { field: stated.path });
    }
    for (const child of section.list(list)) checkCounts(context, child);
  }
}

/** Reads an ecm or gfx file into nested sections, and each of its lines into the tree. */
export async function readSections(context: DecodeContext, grammar: Grammar): Promise<Section> {
  const decoded = await readEngineText(context);
  if (!/^(MOXT)?Version:/.test(decoded.text)) {
    const message = 'expected text that starts with "MOXTVersion:"; the binary form is not read';
    throw new FormatError(message, { offset: 0 }, 'unsupported');
  }
  const lines = splitLines(decoded, await context.bytes());
  const pairs = lines.map(({ text }) => KEYED_LINE.exec(text)?.slice(1) ?? ['', text]);
  pairs[0][0] = 'Version';
  const stack = [new Section(context.tree, grammar)];
  pairs.forEach(([key, value], index) => {
    enter(stack, key, value, pairs.at(index + 1)?.[0] ?? '');
    stack[stack.length - 1].add(key, value, lines[index]);
  });
  checkCounts(context, stack[0]);
  return stack[0];
}
