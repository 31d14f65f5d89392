/** Where a value is written. */
export interface TextSite {
  file: string;
  field: string;
  line?: number;
}

interface YamlContent {
  text?: string;
  items?: YamlValue[];
  entries?: [string, YamlValue][];
  tag?: string;
}

/** A value of a YAML document. An alias is the very value that it names, so nothing is expanded. */
export class YamlValue {
  /** A scalar as it is written, without its quotes. */
  readonly text?: string;
  readonly items: YamlValue[];
  /** In the order of the text. A key may come twice. */
  readonly entries: [string, YamlValue][];
  readonly tag?: string;
  private byKey?: Map<string, YamlValue>;

  constructor(
    readonly site: TextSite,
    { text, items = [], entries = [], tag }: YamlContent = {},
  ) {
    this.text = text;
    this.items = items;
    this.entries = entries;
    this.tag = tag;
  }

  get exists(): boolean {
    return this.text !== undefined || this.items.length + this.entries.length > 0;
  }

  /** The last value of that key. An absent one has this value's site. */
  get(key: string): YamlValue {
    this.byKey ??= new Map(this.entries);
    return this.byKey.get(key) ?? new YamlValue(this.site);
  }

  /** The scalars of a list, or the one scalar that is written in place of a list. */
  scalars(): Scalar[] {
    return (this.text === undefined ? this.items : [this]).flatMap(({ text, site }) =>
      text ? { text, site } : [],
    );
  }
}

export interface Scalar {
  text: string;
  site: TextSite;
}
