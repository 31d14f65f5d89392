import type { DecodeContext } from '../../format';
import { decodeBase64 } from '../../shared/text/base64';
import { readJson, type JsonAnnotator } from '../../shared/text/json';
import type { JsonValue } from '../../shared/text/json-value';
import { describeBuffer } from '../cr2w/buffers';
import { hashFromDecimal } from '../path-hash';
import { Property, type RedBuffer, type RedDocument, type Resource } from '../property';

const DEPOT_PATH = /^[^:]+\\[^\\]+\.\w+$/;

export const linkDepotPaths: JsonAnnotator = (_, value) =>
  typeof value === 'string' && value.length < 1024 && DEPOT_PATH.test(value)
    ? { link: { file: value } }
    : undefined;

/** What the places of one JSON document share. */
export class Dump {
  readonly handles = new Map<unknown, JsonValue>();
  readonly embedded = new Map<string, JsonValue>();
  readonly buffers = new Map<unknown, RedBuffer>();

  constructor(readonly context: DecodeContext) {}

  /** An object is written out at its first handle. Later handles give only its id. */
  at(json: JsonValue): Property {
    const target = json.get('HandleId').exists
      ? json.get('Data')
      : (this.handles.get(json.get('HandleRefId').raw) ?? json);
    return new DumpProperty(this, target);
  }
}

class DumpProperty extends Property {
  constructor(
    private readonly dump: Dump,
    private readonly json: JsonValue,
  ) {
    super(dump.context);
  }

  get path(): string {
    return this.json.path;
  }

  get exists(): boolean {
    return this.json.exists;
  }

  get type(): string {
    const { raw } = this.json.get('$type');
    return typeof raw === 'string' ? raw : '';
  }

  get scalar(): unknown {
    return this.json.isObject ? this.json.get('$value').raw : this.json.raw;
  }

  /** Older dumps keep an object's properties one level down. */
  private get members(): JsonValue {
    const inner = this.json.get('Properties');
    return inner.isObject ? inner : this.json;
  }

  get(name: string): Property {
    return this.dump.at(this.members.get(name));
  }

  items(): Property[] {
    const list = this.json.isObject ? this.json.get('Elements') : this.json;
    return list.length > 0 ? list.items().map((item) => this.dump.at(item)) : [];
  }

  entries(): [string, Property][] {
    const named = this.members.entries().filter(([name]) => name !== '$type');
    return named.map(([name, value]) => [name, this.dump.at(value)]);
  }

  resource(): Resource | undefined {
    const stated = this.get('DepotPath');
    const name = stated.exists ? stated.text() : this.text();
    if (stated.exists && /^\d{1,20}$/.test(name)) {
      return name === '0' ? undefined : { name: hashFromDecimal(name), isHash: true, at: this };
    }
    if (stated.exists ? name === '' : !DEPOT_PATH.test(name)) return undefined;
    const embedded = this.dump.embedded.get(name);
    return { name, embedded: embedded && this.dump.at(embedded), at: this };
  }

  buffer(): RedBuffer | undefined {
    const { context, json, dump } = this;
    const text = json.get('Bytes');
    if (!text.exists) return undefined;
    let buffer = dump.buffers.get(json.raw);
    if (!buffer) {
      const bytes = decodeBase64(text.string(), text.path);
      buffer = describeBuffer(context, context.tree, bytes, { offset: 0, length: 0 });
      dump.buffers.set(json.raw, buffer);
    }
    return buffer;
  }
}

/** Reads WolvenKit's JSON form of a CR2W file. */
export async function readDump(context: DecodeContext): Promise<RedDocument> {
  const json = await readJson(context, linkDepotPaths);
  const data = json.get('Data');
  const root = data.get('RootChunk');
  if (!root.isObject) throw root.fault('expected the root object of a CR2W file');

  const dump = new Dump(context);
  for (const file of data.get('EmbeddedFiles').items()) {
    dump.embedded.set(dump.at(file.get('FileName')).text(), file.get('Content'));
  }
  const references: JsonValue[] = [];
  const waiting = [data];
  for (let value = waiting.pop(); value; value = waiting.pop()) {
    if (value.get('HandleId').exists)
      dump.handles.set(value.get('HandleId').raw, value.get('Data'));
    if (value.get('DepotPath').exists) references.push(value);
    const children = value.length > 0 ? value.items() : value.entries().map(([, child]) => child);
    for (const child of children) if (child.isObject || child.length > 0) waiting.push(child);
  }
  return {
    version: dump.at(json.get('Header').get('WKitJsonVersion')).text(),
    root: dump.at(root),
    imports: references.reverse().flatMap((value) => dump.at(value).resource() ?? []),
  };
}
