import { struct } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';

/** What decides the layout of a chunk's records. */
export interface Scope {
  version: number;
  /** MD33 files have shorter references. */
  isBeta: boolean;
}

/** A field, or a choice of field. A choice of nothing means that the version lacks it. */
export type Member<T> = Field<T> | ((scope: Scope) => Field<T> | undefined);
export type Members = Record<string, Member<unknown>>;

type ValueOrAbsent<F> = F extends Field<infer T> ? T : undefined;
export type MemberValue<M> = M extends (scope: Scope) => infer F
  ? ValueOrAbsent<F>
  : ValueOrAbsent<M>;

function resolve<T>(member: Member<T>, scope: Scope): Field<T> | undefined {
  return typeof member === 'function' ? member(scope) : member;
}

export function between<T>(first: number, last: number, member: Member<T>) {
  return (scope: Scope) =>
    scope.version >= first && scope.version <= last ? resolve(member, scope) : undefined;
}

export function since<T>(first: number, member: Member<T>) {
  return between(first, Infinity, member);
}

export function until<T>(last: number, member: Member<T>) {
  return between(0, last, member);
}

/** One version of a record. With the offsets, a decoder reads only the members that it needs. */
export interface Layout {
  version: number;
  field: Field<unknown>;
  slots: Map<string, { field: Field<unknown>; offset: number }>;
  /** The names of the members that lead to a chunk. */
  references: string[];
}

/** All known versions of the records that chunks with one tag hold. */
export class Description<M extends Members = Members> {
  private readonly layouts = new Map<number, Layout>();

  constructor(
    readonly tag: string,
    readonly versions: readonly number[],
    readonly members: M,
  ) {}

  layout(scope: Scope): Layout {
    const key = scope.version * 2 + Number(scope.isBeta);
    let layout = this.layouts.get(key);
    if (!layout) this.layouts.set(key, (layout = this.createLayout(scope)));
    return layout;
  }

  private createLayout(scope: Scope): Layout {
    const slots: Layout['slots'] = new Map();
    const fields: Record<string, Field<unknown>> = {};
    let offset = 0;
    for (const [name, member] of Object.entries(this.members)) {
      const field = resolve(member, scope);
      if (!field) continue;
      fields[name] = field;
      slots.set(name, { field, offset });
      offset += field.size;
    }
    const references = Object.keys(fields).filter((name) => fields[name].type === 'reference');
    return { version: scope.version, slots, references, field: struct(this.tag, fields) };
  }
}
