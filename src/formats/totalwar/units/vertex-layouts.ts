import { rawBytes, struct, vector } from '../../../binary/struct/composites';
import { annotate, type Field } from '../../../binary/struct/field';
import { f16, f32, u8 } from '../../../binary/struct/scalars';
import { vec3 } from '../fields';

export const half4 = vector(f16, 4);
export const float4 = vector(f32, 4);
const half2 = vector(f16, 2);
const byte4 = vector(u8, 4);

/** A vector in bytes, each from -1 to 1. `axes` gives the byte of x, y and z. */
function direction(axes: number[]): Field<number[]> {
  return annotate(byte4, (bytes) => ({
    meaning: axes.map((axis) => (bytes[axis] / 127.5 - 1).toFixed(2)).join(', '),
  }));
}
export const xyzBytes = direction([0, 1, 2]);
export const zyxBytes = direction([2, 1, 0]);

type Members = Record<string, Field<unknown>>;

const STATIC = {
  position: half4,
  uv: half2,
  uv2: half2,
  normal: zyxBytes,
  tangent: zyxBytes,
  bitangent: zyxBytes,
  color: byte4,
};
const SKINNED_REST = {
  normal: xyzBytes,
  uv: half2,
  bitangent: xyzBytes,
  tangent: xyzBytes,
  color: byte4,
};
const TERRAIN = { position: float4, normal: float4, uv: half2, color: byte4 };

/** By vertex format. Files of some versions leave out the last members. */
const BY_FORMAT: Record<number, Members | undefined> = {
  1: { position: vec3, normal: vec3 },
  3: { position: half4, bones: vector(u8, 2), weights: u8, unused: u8, ...SKINNED_REST },
  4: { position: half4, bones: byte4, weights: byte4, ...SKINNED_REST },
  6: TERRAIN,
  8: { position: half4, uv: half2 },
  12: { position: half4, uv: half2, uv2: half2, color: byte4 },
  13: TERRAIN,
};

/** Materials whose vertices are not what their format says, or that name no format. */
const BY_MATERIAL: Record<number, Members | undefined> = {
  49: TERRAIN,
  66: { position: half4, data: half4 },
  86: { position: float4, data: float4 },
  90: { position: float4, data: float4 },
  96: { position: half4, data: half4 },
  97: { position: half4 },
  101: { position: float4 },
};

export interface VertexLayout {
  record: Field<unknown>;
  members: Map<string, { field: Field<unknown>; offset: number }>;
}

function membersOf(format: number | undefined, material: number, stride: number) {
  if (format === 0 && !BY_MATERIAL[material]) return STATIC;
  if (format === 5 && stride === float4.size) return { position: float4 };
  return (format ? BY_FORMAT[format] : undefined) ?? BY_MATERIAL[material];
}

/** The members that fit in `stride`, or nothing if even the position is unknown. */
export function vertexLayout(
  format: number | undefined,
  material: number,
  stride: number,
): VertexLayout | undefined {
  const members: VertexLayout['members'] = new Map();
  const fields: Members = {};
  let offset = 0;
  for (const [name, field] of Object.entries(membersOf(format, material, stride) ?? {})) {
    if (offset + field.size > stride) break;
    members.set(name, { field, offset });
    fields[name] = field;
    offset += field.size;
  }
  if (offset < stride) fields.rest = rawBytes(stride - offset);
  return offset > 0 ? { record: struct('Vertex', fields), members } : undefined;
}
