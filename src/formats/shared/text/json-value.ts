import { FormatError } from '../../../binary/format-error';
import { fieldPath } from '../../../binary/tree/tree-path';

/**
 * A place in a JSON document that nobody has vouched for. Reads check the type, and errors name the
 * field. What is absent or null takes the fallback; without one, that is an error too.
 */
export class JsonValue {
  /** `step` is the key or index within `parent`, or the root's path in the property tree. */
  constructor(
    readonly raw: unknown,
    private readonly step: string | number = '',
    private readonly parent?: JsonValue,
  ) {}

  /** Its path in the property tree. */
  get path(): string {
    const { parent, step } = this;
    if (!parent) return String(step);
    return typeof step === 'number' ? `${parent.path}[${step}]` : fieldPath(parent.path, step);
  }

  get exists(): boolean {
    return this.raw !== undefined && this.raw !== null;
  }

  get isObject(): boolean {
    return this.exists && typeof this.raw === 'object' && !Array.isArray(this.raw);
  }

  /** The length of an array, and otherwise 0. */
  get length(): number {
    return Array.isArray(this.raw) ? this.raw.length : 0;
  }

  get(key: string): JsonValue {
    const record = this.raw as Record<string, unknown>;
    const has = this.isObject && Object.hasOwn(record, key);
    return new JsonValue(has ? record[key] : undefined, key, this);
  }

  at(index: number): JsonValue {
    return new JsonValue(Array.isArray(this.raw) ? this.raw[index] : undefined, index, this);
  }

  items(): JsonValue[] {
    if (this.exists && !Array.isArray(this.raw)) throw this.mismatch('an array');
    return Array.from({ length: this.length }, (_, index) => this.at(index));
  }

  entries(): [string, JsonValue][] {
    const keys = this.isObject ? Object.keys(this.raw as object) : [];
    return keys.map((key) => [key, this.get(key)]);
  }

  number(fallback?: number): number {
    const value = this.raw ?? fallback;
    if (typeof value === 'number') return value;
    throw this.mismatch('a number');
  }

  /** A whole number of 0 or more. */
  count(fallback?: number): number {
    const value = this.number(fallback);
    if (Number.isSafeInteger(value) && value >= 0) return value;
    throw this.mismatch('a whole number of 0 or more');
  }

  /** This value as a position in `list`. */
  indexIn(list: { length: number }): number {
    const index = this.count();
    if (index < list.length) return index;
    throw this.mismatch(`an index below ${list.length}`);
  }

  string(fallback?: string): string {
    const value = this.raw ?? fallback;
    if (typeof value === 'string') return value;
    throw this.mismatch('text');
  }

  /** As many numbers as `fallback` has. Those that are absent come from it. */
  vector<V extends number[]>(fallback: V): V {
    return fallback.map((value, index) => this.at(index).number(value)) as V;
  }

  fault(message: string): FormatError {
    return new FormatError(message, { field: this.path });
  }

  private mismatch(expected: string): FormatError {
    const found = this.exists ? JSON.stringify(this.raw).slice(0, 40) : 'nothing';
    return this.fault(`expected ${expected}, found ${found}`);
  }
}
