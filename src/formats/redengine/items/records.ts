// Format reference: https://github.com/psiberx/cp2077-tweak-xl
import { TreeGroup } from '../../../binary/tree/tree-group';
import { belongTogether } from '../../../files/file-entry';
import { cachedByTree } from '../../../files/tree-cache';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import { quietTextReader } from '../../shared/text/quiet-text';
import { parseYaml } from '../../shared/text/yaml';
import type { Scalar, YamlValue } from '../../shared/text/yaml-value';
import { TWEAK_FOLDER } from '../detect-mod-files';

const VARIABLE = /\$\((\w+)\)|\$\{(\w+)\}/g;
const MAX_RECORDS = 50_000;
const MAX_BASES = 64;
/** No name or path is longer, and variables could multiply a text's length. */
const MAX_TEXT_LENGTH = 1024;

/** A value may state its type: `r"a\b.ent"` and `ResRef("a\b.ent")` are the path `a\b.ent`. */
function unwrapped(text: string): string {
  return (
    /^(?:[rnt]"(.*)"|(?:ResRef|CName|TweakDBID)\("(.*)"\))$/.exec(text)?.slice(1).join('') ?? text
  );
}

/** A record of a tweak file. One with `$instances` is a record for each, with its variables. */
export class TweakRecord {
  readonly name: string;

  constructor(
    name: string,
    readonly value: YamlValue,
    private readonly variables?: YamlValue,
  ) {
    this.name = this.fill(name);
  }

  /** A value of this record as text, with the instance's variables filled in. */
  scalarOf({ text, site }: YamlValue): Scalar | undefined {
    return text && text !== 'None' ? { text: unwrapped(this.fill(text)), site } : undefined;
  }

  own(key: string): Scalar | undefined {
    return this.scalarOf(this.value.get(key));
  }

  /** A map that is written in place of another record's name. */
  inline(key: string): TweakRecord | undefined {
    const value = this.value.get(key);
    return value.entries.length > 0 ? new TweakRecord('', value, this.variables) : undefined;
  }

  private fill(text: string): string {
    const valueOf = (whole: string, round?: string, curly?: string) =>
      this.variables?.get(round ?? curly ?? '').text?.slice(0, MAX_TEXT_LENGTH) ?? whole;
    return text.slice(0, MAX_TEXT_LENGTH).replace(VARIABLE, valueOf).slice(0, MAX_TEXT_LENGTH);
  }
}

export function listRecords(root: YamlValue): TweakRecord[] {
  const budget = new Budget('records', MAX_RECORDS);
  return root.entries.flatMap(([name, value]) => {
    const instances = value.get('$instances').items;
    budget.spend(Math.max(1, instances.length));
    if (instances.length === 0) return new TweakRecord(name, value);
    return instances.map((variables) => new TweakRecord(name, value, variables));
  });
}

const loadRecords = quietTextReader((source, { path }) =>
  listRecords(parseYaml(source, path, TreeGroup.root(''))),
);

const tweakFilesIn = cachedByTree((files) =>
  files.all().filter(({ path }) => TWEAK_FOLDER.test(path) && /\.ya?ml$/i.test(path)),
);

/** The records of one tweak file, and behind them those of the others that the game would read. */
export class TweakDatabase {
  private readonly byName = new Map<string, TweakRecord[]>();

  static async around(context: DecodeContext, own: TweakRecord[]): Promise<TweakDatabase> {
    const database = new TweakDatabase();
    database.add(own);
    for (const file of await tweakFilesIn(context.files)) {
      if (file === context.file || !belongTogether(file, context.file)) continue;
      database.add((await loadRecords(file)) ?? []);
    }
    return database;
  }

  get names(): Iterable<string> {
    return this.byName.keys();
  }

  named(name: string): TweakRecord | undefined {
    return this.byName.get(name)?.[0];
  }

  /** The record that gives this one its `key`: itself, another part of it, or one of its bases. */
  ownerOf(record: TweakRecord, key: string): TweakRecord | undefined {
    let current: TweakRecord | undefined = record;
    for (let depth = 0; current && depth < MAX_BASES; depth++) {
      const parts: TweakRecord[] = [current, ...(this.byName.get(current.name) ?? [])];
      const owner = parts.find(({ value }) => value.get(key).exists);
      if (owner) return owner;
      const base = parts.map((part) => part.own('$base')).find(Boolean);
      current = base && this.named(base.text);
    }
    return undefined;
  }

  get(record: TweakRecord, key: string): Scalar | undefined {
    return this.ownerOf(record, key)?.own(key);
  }

  private add(records: TweakRecord[]): void {
    for (const record of records) {
      const parts = this.byName.get(record.name) ?? [];
      if (parts.length < MAX_BASES) this.byName.set(record.name, [...parts, record]);
    }
  }
}
