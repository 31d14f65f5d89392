import { underField } from '../../../binary/format-error';
import { checkRoom } from '../../../binary/struct/composites';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { TreeGroup } from '../../../binary/tree/tree-group';
import { describeArrays } from './array-tree';
import { readHeader } from './header';
import { linkObjects } from './link';
import { Memory, type ObjectList } from './memory';
import { ClusterObject, objectOf } from './object';
import { describeObject, describeObjects } from './object-tree';
import { readSchema, type Schema } from './schema';

export interface Cluster {
  platform: string;
  isDirect3d: boolean;
  /** The whole header, as the schema describes it for this platform. */
  header: ClusterObject;
  /** Where indices and vertices, or pixels, begin. */
  dataStart: number;
  /** Records into the `data` group of the tree. */
  data: RecordReader;
  /** The objects of a class and of those derived from it. */
  all(className: string): ClusterObject[];
}

function readListHeaders(reader: RecordReader, schema: Schema, memory: Memory, count: number) {
  const layout = schema.named('PInstanceListHeader');
  try {
    checkRoom(reader.cursor, count, layout.size);
  } catch (error) {
    throw underField(error, 'header.listCount');
  }
  const start = reader.offset;
  const end = start + count * layout.size;
  const list = { layout, count, start, arraysStart: end, end, path: 'lists' };
  reader.seek(end).tree.add(describeObjects('lists', memory, list));
  return Array.from({ length: count }, (_, i) => objectOf(memory, list, i));
}

function locateList(header: ClusterObject, schema: Schema, start: number): ObjectList {
  const classId = header.number('m_classID');
  if (!(classId - 1 in schema.classes)) {
    throw header.fault('m_classID', `expected one of ${schema.classes.length} classes`);
  }
  const layout = schema.classes[classId - 1];
  const count = header.number('m_count');
  const arraysStart = start + header.number('m_objectsSize');
  const end = start + header.number('m_size');
  if (end > header.memory.bytes.length || arraysStart > end || arraysStart < start) {
    throw header.fault('m_size', `the list of ${layout.name} does not fit in the file`);
  }
  if (count < 0 || start + count * Math.max(1, layout.size) > arraysStart) {
    throw header.fault('m_count', `${count} objects of ${layout.name} do not fit in their list`);
  }
  return { layout, count, start, arraysStart, end, path: '' };
}

function readLists(reader: RecordReader, schema: Schema, headers: ClusterObject[]): ObjectList[] {
  const objects = reader.tree.group('objects');
  let arrays: TreeGroup | undefined;
  return headers.map((header) => {
    const list = locateList(header, schema, reader.offset);
    const { name } = list.layout;
    list.path = objects.add(describeObjects(name, header.memory, list));
    if (list.end > list.arraysStart) {
      (arrays ??= reader.tree.group('arrays')).add(describeArrays(name, header.memory, list));
    }
    reader.seek(list.end);
    return list;
  });
}

/** Reads any cluster as linked objects. This needs no knowledge of what its classes mean. */
export function readCluster(reader: RecordReader): Cluster {
  const { bytes } = reader.cursor;
  const header = readHeader(reader);
  const schema = readSchema(reader.seek(header.size).group('schema'));
  const memory = new Memory(bytes);
  const layout = schema.named('PClusterHeader');
  const fullHeader = new ClusterObject(memory, layout, 0, header.size, 'platformHeader');
  reader.tree.add(describeObject('platformHeader', fullHeader));

  reader.seek(header.size + header.schemaSize);
  const listHeaders = readListHeaders(reader, schema, memory, header.listCount);
  const fixupStart = reader.offset + header.objectDataSize;
  const lists = readLists(reader, schema, listHeaders);
  const unlinked = { header, schema, memory, lists, listHeaders };
  linkObjects(reader.seek(fixupStart).group('fixups'), unlinked);

  return {
    platform: header.platform,
    isDirect3d: header.platform === 'DX11',
    header: fullHeader,
    dataStart: reader.offset,
    data: reader.group('data'),
    all: (className) =>
      lists
        .filter((list) => list.layout.is(className))
        .flatMap((list) => Array.from({ length: list.count }, (_, i) => objectOf(memory, list, i))),
  };
}
