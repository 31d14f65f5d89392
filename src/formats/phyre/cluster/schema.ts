import { FormatError } from '../../../binary/format-error';
import { flagsOf, hexOf } from '../../../binary/struct/annotations';
import { struct } from '../../../binary/struct/composites';
import { annotate } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { i32, u32 } from '../../../binary/struct/scalars';
import { decodeUpToNul } from '../../../binary/struct/strings';

const POINTER_FLAG = 2;
const SIZE_MASK = 0x0fffffff;
const MAX_NAME_LENGTH = 512;
const MAX_ANCESTORS = 32;
const MAX_MEMBERS = 1024;

export interface Member {
  name: string;
  typeName: string;
  /** Unset for a primitive. */
  type?: ClassLayout;
  offset: number;
  /** Of one element. */
  size: number;
  /** The elements of a fixed array, or 0. */
  length: number;
  isPointer: boolean;
}

/** A class as the file describes it. */
export class ClassLayout {
  parent?: ClassLayout;
  ownMembers: Member[] = [];
  private allMembers?: Map<string, Member>;

  constructor(
    readonly name: string,
    readonly size: number,
    /** Fix-ups that give a byte offset count it from here. */
    readonly baseOffset: number,
  ) {}

  /** Its own and inherited members by name, in the order of their offsets. */
  get members(): Map<string, Member> {
    return (this.allMembers ??= new Map(
      lineageOf(this)
        .flatMap(({ ownMembers }) => ownMembers)
        .sort((a, b) => a.offset - b.offset)
        .map((member) => [member.name, member]),
    ));
  }

  is(name: string): boolean {
    return lineageOf(this).some((layout) => layout.name === name);
  }
}

function lineageOf(layout: ClassLayout): ClassLayout[] {
  const lineage = [layout];
  for (let next = layout.parent; next && lineage.length < MAX_ANCESTORS; next = next.parent) {
    lineage.push(next);
  }
  return lineage;
}

export interface Schema {
  classes: ClassLayout[];
  /** Of all classes, as fix-ups number them. */
  members: Member[];
  typeName(id: number): string;
  named(name: string): ClassLayout;
}

const SchemaHeader = struct('SchemaHeader', {
  byteOrder: hexOf(u32),
  size: u32,
  typeCount: u32,
  classCount: u32,
  memberCount: u32,
  stringBytes: u32,
  defaultBufferCount: u32,
  defaultBufferSize: u32,
});

/** Records the tables. A name lies in a later table than its user, and is blank until that is read. */
function readTables(reader: RecordReader) {
  const header = reader.read('header', SchemaHeader);
  let strings: Uint8Array = new Uint8Array(0);
  let classNames: number[] = [];
  const nameAt = (offset: number) =>
    decodeUpToNul(strings.subarray(offset, offset + MAX_NAME_LENGTH));
  const name = annotate(u32, (offset) => ({ meaning: nameAt(offset) }));
  const types = reader.stored('types', name, header.typeCount);
  const className = (id: number) => (id - 1 in classNames ? nameAt(classNames[id - 1]) : 'none');
  const typeName = (id: number) =>
    id < types.count ? nameAt(types.at(id)) : className(id - types.count);
  const classId = annotate(u32, (id) => ({
    meaning: className(id),
    link: id > 0 ? { path: `${reader.pathOf('classes')}[${id - 1}]` } : undefined,
  }));
  const Class = struct('Class', {
    parent: classId,
    sizeAndAlignment: annotate(u32, (value) => ({
      meaning: `${value & SIZE_MASK} bytes, aligned to ${2 ** (value >>> 28)}`,
    })),
    name,
    memberCount: u32,
    offsetFromParent: i32,
    offsetToBase: i32,
    offsetToBaseInBlock: i32,
    flags: hexOf(u32),
    defaultBufferOffset: u32,
  });
  const MemberRecord = struct('Member', {
    name,
    type: annotate(u32, (id) => ({ meaning: typeName(id) })),
    offset: u32,
    size: u32,
    flags: flagsOf(u32, { [POINTER_FLAG]: 'pointer' }),
    length: u32,
  });
  const records = reader.array('classes', Class, header.classCount);
  classNames = records.map((record) => record.name);
  const members = reader.stored('members', MemberRecord, header.memberCount);
  strings = reader.bytes('strings', header.stringBytes);
  return { typeCount: types.count, records, storedMembers: members, nameAt, typeName };
}

export function readSchema(reader: RecordReader): Schema {
  const { typeCount, nameAt, typeName, records, storedMembers } = readTables(reader);
  const classes = records.map(
    ({ name, sizeAndAlignment, offsetToBase }) =>
      new ClassLayout(nameAt(name), sizeAndAlignment & SIZE_MASK, offsetToBase),
  );
  const members = Array.from({ length: storedMembers.count }, (_, i): Member => {
    const { name, type, offset, size, flags, length } = storedMembers.at(i);
    return {
      name: nameAt(name),
      typeName: typeName(type),
      type: classes[type - typeCount - 1],
      offset,
      size,
      length,
      isPointer: (flags & POINTER_FLAG) !== 0,
    };
  });
  let first = 0;
  records.forEach(({ parent, memberCount }, i) => {
    if (memberCount > Math.min(MAX_MEMBERS, members.length - first)) {
      throw reader.fault(`classes[${i}].memberCount`, `a class cannot have ${memberCount} members`);
    }
    classes[i].parent = classes[parent - 1];
    classes[i].ownMembers = members.slice(first, (first += memberCount));
  });
  const named = (name: string) => {
    const layout = classes.find((candidate) => candidate.name === name);
    if (layout) return layout;
    throw new FormatError(`expected the schema to describe ${name}`, {
      field: reader.pathOf('classes'),
    });
  };
  return { classes, members, typeName, named };
}
