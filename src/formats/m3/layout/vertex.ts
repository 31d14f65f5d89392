import { rawBytes, struct, vector } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import { i16, u8 } from '../../../binary/struct/scalars';
import { bgra, vec2, vec3 } from './fields';

const packedVector = vector(u8, 4);
const packedUv = vector(i16, 2);

type Part = [flag: number, name: string, field: Field<unknown>];

/** What follows the position and the weights, in stored order. */
const PARTS: Part[] = [
  [0x80, 'floatNormal', vec3],
  [0x800000, 'normal', packedVector],
  [0x100, 'unknown', rawBytes(4)],
  [0x200, 'color', bgra],
  [0x400, 'color1', bgra],
  [0x800, 'color2', bgra],
  [0x1000, 'color3', bgra],
  ...[0x2000, 0x4000, 0x8000, 0x10000].map((flag, set): Part => [flag, `floatUv${set}`, vec2]),
  ...[0x20000, 0x40000, 0x80000, 0x100000, 0x40000000].map((flag, set): Part => [
    flag,
    `uv${set}`,
    packedUv,
  ]),
  [0x200000, 'lateFloatNormal', vec3],
  [0x400000, 'floatTangent', vec3],
  [0x1000000, 'tangent', packedVector],
  [0x2000000, 'extra0', rawBytes(4)],
  [0x4000000, 'extra1', vec3],
  [0x8000000, 'extra2', vec3],
  [0x10000000, 'extra3', rawBytes(4)],
  [0x20000000, 'extra4', rawBytes(4)],
];

export interface VertexFormat {
  field: Field<unknown>;
  weightCount: number;
  /** Where each part that the vertices have begins. The position is always first. */
  offsets: Map<string, number>;
}

export function vertexFormat(flags: number): VertexFormat {
  const weightCount = (flags & 0x20 ? 2 : 0) + (flags & 0x40 ? 2 : 0);
  const members: Record<string, Field<unknown>> = { position: vec3 };
  if (weightCount > 0) {
    members.weights = vector(u8, weightCount);
    members.boneLookups = vector(u8, weightCount);
  }
  for (const [flag, name, field] of PARTS) if (flags & flag) members[name] = field;

  const field = struct('Vertex', members);
  return { field, weightCount, offsets: new Map(Object.entries(field.offsets)) };
}
