import { NUMBER_FIELDS } from '../../binary/struct/number-arrays';
import { InterleavedBuffer, type ComponentType } from '../shared/geometry/interleaved';
import { childOf, countedList, type XObject } from './x-object';

/** `D3DDECLUSAGE`, and how many numbers of each are wanted. */
const USAGES = { normal: { code: 3, width: 3 }, uv: { code: 5, width: 2 } };
/** Type, method, usage and usage index. */
const ELEMENT_WIDTH = 4;

interface ElementType {
  size: number;
  /** Absent where components share bytes. */
  component?: ComponentType;
  normalized?: boolean;
}

/** By `D3DDECLTYPE`. */
const TYPES: ElementType[] = [
  ...[4, 8, 12, 16].map((size): ElementType => ({ size, component: 'f32' })),
  { size: 4 },
  { size: 4, component: 'u8' },
  ...[4, 8].map((size): ElementType => ({ size, component: 'i16' })),
  { size: 4, component: 'u8', normalized: true },
  ...[4, 8].map((size): ElementType => ({ size, component: 'i16', normalized: true })),
  ...[4, 8].map((size): ElementType => ({ size, component: 'u16', normalized: true })),
  { size: 4 },
  { size: 4 },
  ...[4, 8].map((size): ElementType => ({ size, component: 'f16' })),
];

/** The first set of that usage in a mesh's `DeclData`: a vertex buffer, written as 32-bit words. */
export function declaredVectors(mesh: XObject, usage: keyof typeof USAGES) {
  const declaration = childOf(mesh, 'decldata');
  if (!declaration) return undefined;
  const { code, width } = USAGES[usage];
  const elements = countedList(declaration, 0, ELEMENT_WIDTH);
  let stride = 0;
  let wanted: (ElementType & { offset: number }) | undefined;
  for (let at = 0; at < elements.length; at += ELEMENT_WIDTH) {
    const [typeCode, , usageCode, set] = elements.subarray(at, at + ELEMENT_WIDTH);
    if (!(typeCode in TYPES)) return undefined;
    if (usageCode === code && set === 0) wanted ??= { ...TYPES[typeCode], offset: stride };
    stride += TYPES[typeCode].size;
  }
  if (!wanted?.component || wanted.size < width * NUMBER_FIELDS[wanted.component].size)
    return undefined;

  const words = Uint32Array.from(countedList(declaration, elements.length + 1, 1));
  const { offset, component, normalized } = wanted;
  const buffer = new InterleavedBuffer(new Uint8Array(words.buffer), stride);
  return new Float64Array(buffer.floats(offset, component, width, { normalized }));
}
