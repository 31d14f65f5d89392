import type { Severity } from '../../asset/model/asset';
import type { Quat, Vec3 } from '../../asset/model/vectors';
import { FormatError } from '../../binary/format-error';
import type { TreeGroup } from '../../binary/tree/tree-group';
import type { NodeRef } from '../../binary/tree/tree-node';
import { refToId } from '../../binary/tree/tree-path';
import type { DecodeContext } from '../format';
import type { TextSite } from '../shared/text/yaml-value';

const NUMERAL = /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i;

/** A reference to another file. */
export interface Resource {
  /** A depot path or, where `isHash` is set, the hash of one. */
  name: string;
  isHash?: boolean;
  /** The file's root, if it lies inside the one that refers to it. */
  embedded?: Property;
  at: Property;
}

export interface RedBuffer {
  bytes: Uint8Array;
  /** Where a decoder describes the bytes. */
  tree: TreeGroup;
  /** Set when the bytes are a component package. */
  objects?: () => Property[];
}

/** A CR2W file, or WolvenKit's JSON dump of one. */
export interface RedDocument {
  version: string;
  root: Property;
  imports: Resource[];
}

/**
 * A place in a document, binary or JSON. Handles are followed unseen. Files leave defaults out,
 * so every read takes the value that absence stands for.
 */
export abstract class Property {
  constructor(readonly context: DecodeContext) {}

  abstract get path(): string;
  abstract get exists(): boolean;
  abstract get type(): string;
  abstract get scalar(): unknown;
  abstract get(name: string): Property;
  abstract items(): Property[];
  abstract entries(): [string, Property][];
  abstract resource(): Resource | undefined;
  /** Throws if the buffer is there but cannot be unpacked. */
  abstract buffer(): RedBuffer | undefined;

  get ref(): NodeRef {
    return this.context.ref(this.path);
  }

  get site(): TextSite {
    return { file: this.context.file.path, field: this.path };
  }

  /** The same for every visit to this place, and for no other place of any file. */
  get id(): string {
    return refToId(this.ref);
  }

  number(fallback = 0): number {
    const { scalar } = this;
    if (typeof scalar === 'number' || typeof scalar === 'boolean') return Number(scalar);
    // Numbers of 64 bits are text, and so is any that was quoted in a dump.
    return typeof scalar === 'string' && NUMERAL.test(scalar) ? Number(scalar) : fallback;
  }

  count(fallback = 0): number {
    const value = this.number(fallback);
    if (Number.isSafeInteger(value) && value >= 0) return value;
    throw this.fault(`expected a whole number of 0 or more, found ${value}`);
  }

  flag(fallback = false): boolean {
    return this.number(Number(fallback)) !== 0;
  }

  text(fallback = ''): string {
    const { scalar } = this;
    return typeof scalar === 'string' && scalar !== '' && scalar !== 'None' ? scalar : fallback;
  }

  numbers(): number[] {
    return this.items().map((item) => item.number());
  }

  vector(fallback = 0): Vec3 {
    return ['X', 'Y', 'Z'].map((axis) => this.get(axis).number(fallback)) as Vec3;
  }

  quaternion(): Quat {
    return ['i', 'j', 'k', 'r'].map((part) => this.get(part).number(Number(part === 'r'))) as Quat;
  }

  requireBuffer(): RedBuffer {
    const buffer = this.buffer();
    if (buffer) return buffer;
    throw this.fault('expected a buffer, found nothing');
  }

  fault(message: string, code?: FormatError['code']): FormatError {
    return new FormatError(message, { file: this.context.file.path, field: this.path }, code);
  }

  report(severity: Severity, code: string, message: string): void {
    this.context.report(severity, code, message, { field: this.path });
  }
}
