import { ByteCursor } from '../../binary/struct/byte-cursor';
import { arrayType, vector } from '../../binary/struct/composites';
import { describeField, type Field } from '../../binary/struct/field';
import { NUMBER_FIELDS, toNumberArray } from '../../binary/struct/number-arrays';
import type { NodeRef } from '../../binary/tree/tree-node';
import { Budget } from '../shared/budget';
import { FULL_SCALE, InterleavedBuffer, type ComponentType } from '../shared/geometry/interleaved';
import type { JsonValue } from '../shared/text/json-value';
import type { BufferViews } from './gltf-buffers';
import type { Block } from './gltf-container';

const COMPONENT_TYPES: Record<number, ComponentType | undefined> = {
  5120: 'i8',
  5121: 'u8',
  5122: 'i16',
  5123: 'u16',
  5125: 'u32',
  5126: 'f32',
};
const WIDTHS = new Map(
  Object.entries({ SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 }),
);

/** Rows of `width` numbers. Callers share them, and must not change them. */
export interface Values {
  numbers: Float32Array;
  width: number;
  count: number;
}

/** Where rows of numbers lie. */
interface Run {
  block: Block;
  start: number;
  stride: number;
  type: ComponentType;
  width: number;
  count: number;
}

function componentType(owner: JsonValue): ComponentType {
  const type = COMPONENT_TYPES[owner.get('componentType').count()];
  if (type) return type;
  throw owner.get('componentType').fault('expected a component type');
}

function shapeOf(accessor: JsonValue) {
  const width = WIDTHS.get(accessor.get('type').string());
  if (!width) throw accessor.get('type').fault('expected SCALAR, a VEC or a MAT');
  return { width, type: componentType(accessor), count: accessor.get('count').count() };
}

/** Turns an accessor's integers into fractions in place, if it says that they are. */
export function normalize(accessor: JsonValue, numbers: Float32Array): Float32Array {
  const full = FULL_SCALE[componentType(accessor)];
  if (accessor.get('normalized').raw !== true || full === 1) return numbers;
  for (let i = 0; i < numbers.length; i++) numbers[i] = Math.max(numbers[i] / full, -1);
  return numbers;
}

function readRun({ block, start, stride, type, width, count }: Run) {
  const rowSize = NUMBER_FIELDS[type].size * width;
  const bytes = block.bytes.subarray(start);
  if (stride === rowSize) return toNumberArray(type, bytes.subarray(0, count * rowSize));
  const buffer = new InterleavedBuffer(bytes, stride, count);
  return type === 'u32' ? buffer.integers(0, type, width) : buffer.floats(0, type, width);
}

/** Reads a document's accessors, each once, and records their rows in the tree. */
export class Accessors {
  readonly list: JsonValue[];
  private readonly cache = new Map<number, Values>();
  private readonly sources = new Map<number, NodeRef>();
  private readonly budget = new Budget('the accessors');

  constructor(
    json: JsonValue,
    readonly views: BufferViews,
  ) {
    this.list = json.get('accessors').items();
  }

  /** The accessor that `reference` gives the index of. */
  definition(reference: JsonValue): JsonValue {
    return this.list[reference.indexIn(this.list)];
  }

  values(reference: JsonValue): Values {
    const index = reference.indexIn(this.list);
    let values = this.cache.get(index);
    if (!values) {
      const accessor = this.list[index];
      const stored = this.read(accessor);
      const numbers = stored instanceof Float32Array ? stored : new Float32Array(stored);
      values = { ...shapeOf(accessor), numbers: normalize(accessor, numbers) };
      this.cache.set(index, values);
    }
    return values;
  }

  indices(reference: JsonValue): Uint32Array {
    const stored = this.read(this.definition(reference));
    return stored instanceof Uint32Array ? stored : new Uint32Array(stored);
  }

  source(reference: JsonValue): NodeRef | undefined {
    return this.sources.get(reference.count());
  }

  /** Adds an accessor's rows to the tree of its buffer. With `rowWidth`, indices show as triangles. */
  record(index: number, rowWidth?: number): void {
    const accessor = this.list[index];
    if (this.sources.has(index) || !accessor.get('bufferView').exists) return;
    const { block, start, type, ...run } = this.locate(accessor, shapeOf(accessor));
    const scalar = NUMBER_FIELDS[type];
    const width = rowWidth ?? run.width;
    const stride = rowWidth ? rowWidth * scalar.size : run.stride;
    const count = Math.floor(run.count / (rowWidth ?? 1));
    const row: Field<unknown> =
      width === 1 ? scalar : vector(scalar, width, width === 16 ? 4 : undefined);
    const offset = block.origin + start;
    const at = (i: number) => {
      const cursor = new ByteCursor(block.bytes, block.origin).fork(offset + i * stride);
      return describeField(String(i), row, cursor).node;
    };
    const path = block.tree.add({
      name: `accessor${index}`,
      type: arrayType(row.type, count),
      offset,
      length: Math.max(0, (count - 1) * stride + row.size),
      rows: { count, at, ordered: true, bulk: true },
    });
    this.sources.set(index, { file: block.file, path });
  }

  private locate(owner: JsonValue, shape: Pick<Run, 'type' | 'width' | 'count'>): Run {
    const reference = owner.get('bufferView');
    const block = this.views.block(reference);
    const rowSize = NUMBER_FIELDS[shape.type].size * shape.width;
    const stated = this.views.list[reference.count()].get('byteStride').count(0);
    const stride = Math.max(stated, rowSize);
    const start = owner.get('byteOffset').count(0);
    const end = start + (shape.count - 1) * stride + rowSize;
    if (end <= block.bytes.length) return { ...shape, block, start, stride };
    throw owner.fault(`expected ${end} bytes in its buffer view, which has ${block.bytes.length}`);
  }

  private read(accessor: JsonValue) {
    const shape = shapeOf(accessor);
    const { width } = shape;
    const run = accessor.get('bufferView').exists ? this.locate(accessor, shape) : undefined;
    this.budget.spendNumbers(shape.count * width);
    const numbers = run ? readRun(run) : new Float32Array(shape.count * width);
    const sparse = accessor.get('sparse');
    if (!sparse.exists) return numbers;

    const count = sparse.get('count').count();
    const type = componentType(sparse.get('indices'));
    const rows = readRun(this.locate(sparse.get('indices'), { type, width: 1, count }));
    const changed = readRun(this.locate(sparse.get('values'), { ...shape, count }));
    for (let i = 0; i < changed.length; i++) {
      numbers[rows[Math.floor(i / width)] * width + (i % width)] = changed[i];
    }
    return numbers;
  }
}
