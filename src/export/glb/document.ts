import { checkBlockSize } from '../../binary/limits';
import { concatBytes } from '../../binary/struct/byte-cursor';

/** An object of the glTF document. Members that are undefined are left out. */
export type Def = Record<string, unknown>;

type ListName =
  | 'accessors'
  | 'animations'
  | 'bufferViews'
  | 'images'
  | 'materials'
  | 'meshes'
  | 'samplers'
  | 'skins'
  | 'textures';

type Numbers = Float32Array | Uint32Array | Uint16Array | Uint8Array;

const TYPES: Record<number, string> = { 1: 'SCALAR', 2: 'VEC2', 3: 'VEC3', 4: 'VEC4', 16: 'MAT4' };
export const VERTEX_DATA = 34962;
export const INDEX_DATA = 34963;
const GLB_MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;

interface AccessorOptions {
  target?: typeof VERTEX_DATA | typeof INDEX_DATA;
  /** Positions and key times must state their range. */
  bounded?: boolean;
  normalized?: boolean;
}

function componentType(numbers: Numbers): number {
  if (numbers instanceof Float32Array) return 5126;
  if (numbers instanceof Uint32Array) return 5125;
  return numbers instanceof Uint16Array ? 5123 : 5121;
}

function rangeOf(numbers: Numbers, width: number) {
  const min = Array.from(numbers.subarray(0, width));
  const max = [...min];
  for (let c = 0; c < width; c++) {
    let [low, high] = [min[c], max[c]];
    for (let at = c; at < numbers.length; at += width) {
      if (numbers[at] < low) low = numbers[at];
      if (numbers[at] > high) high = numbers[at];
    }
    [min[c], max[c]] = [low, high];
  }
  return { min, max };
}

const paddingAfter = (length: number) => -length & 3;
const bytesOf = (view: Numbers) => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

/** glTF forbids empty lists. */
export function unlessEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

/** A glTF document and its one buffer, as they are being filled. */
export class GltfDocument {
  copyright?: string;
  /** What the file cannot hold exactly, in words. */
  readonly notes = new Set<string>();
  private readonly lists: Partial<Record<ListName, Def[]>> = {};
  private readonly shared = new Map<string, number>();
  private readonly extensions = new Set<string>();
  private readonly chunks: Uint8Array[] = [];
  private byteLength = 0;

  add(list: ListName, def: Def): number {
    return (this.lists[list] ??= []).push(def) - 1;
  }

  /** Adds the object unless an equal one has been added in this way. */
  share(list: ListName, def: Def): number {
    const key = list + JSON.stringify(def);
    const index = this.shared.get(key) ?? this.add(list, def);
    this.shared.set(key, index);
    return index;
  }

  /** Declares the extension, and gives its member for an `extensions` object. */
  extension(name: string, def: Def): Def {
    this.extensions.add(name);
    return { [name]: def };
  }

  view(numbers: Numbers, target?: number): number {
    const { byteLength } = numbers;
    const index = this.add('bufferViews', {
      buffer: 0,
      byteOffset: this.byteLength,
      byteLength,
      target,
    });
    const padding = paddingAfter(byteLength);
    this.chunks.push(bytesOf(numbers));
    if (padding > 0) this.chunks.push(new Uint8Array(padding));
    this.byteLength += byteLength + padding;
    checkBlockSize(this.byteLength, 'the GLB');
    return index;
  }

  accessor(numbers: Numbers, width: number, options: AccessorOptions = {}): number {
    return this.add('accessors', {
      bufferView: this.view(numbers, options.target),
      componentType: componentType(numbers),
      count: numbers.length / width,
      type: TYPES[width],
      normalized: options.normalized,
      ...(options.bounded && rangeOf(numbers, width)),
    });
  }

  /** Scalars of which only those that are not zero are stored, where that is smaller. */
  sparseAccessor(numbers: Float32Array): number {
    const places: number[] = [];
    for (let at = 0; at < numbers.length; at++) if (numbers[at] !== 0) places.push(at);
    if (places.length === 0 || places.length * 2 >= numbers.length) {
      return this.accessor(numbers, 1);
    }
    const indices = Uint32Array.from(places);
    return this.add('accessors', {
      componentType: componentType(numbers),
      count: numbers.length,
      type: TYPES[1],
      sparse: {
        count: places.length,
        indices: { bufferView: this.view(indices), componentType: componentType(indices) },
        values: { bufferView: this.view(Float32Array.from(places, (at) => numbers[at])) },
      },
    });
  }

  toGlb(members: Def): Uint8Array {
    const { byteLength } = this;
    const json = new TextEncoder().encode(
      JSON.stringify({
        asset: { version: '2.0', generator: 'Rigscope', copyright: this.copyright },
        extensionsUsed: unlessEmpty([...this.extensions]),
        ...members,
        ...this.lists,
        buffers: byteLength > 0 ? [{ byteLength }] : undefined,
      }),
    );
    const spaces = new Uint8Array(paddingAfter(json.length)).fill(0x20);
    const words = (...values: number[]) => bytesOf(Uint32Array.from(values));
    const body = [words(json.length + spaces.length, JSON_CHUNK), json, spaces].concat(
      byteLength > 0 ? [words(byteLength, BINARY_CHUNK), ...this.chunks] : [],
    );
    const headerLength = 12;
    const length = body.reduce((sum, chunk) => sum + chunk.length, headerLength);
    return concatBytes([words(GLB_MAGIC, 2, length), ...body]);
  }
}
