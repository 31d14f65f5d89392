import { toNumberArray } from '../../../binary/struct/number-arrays';
import { shortestFloat32 } from '../../../binary/struct/scalars';
import type { FieldValue } from '../../../binary/tree/tree-node';
import { IMPORT_CLASS } from './link';
import type { Memory } from './memory';
import { followPointer, type ClusterObject } from './object';

export const WRAP_NAMES = ['clamp', 'repeat', 'clamp to edge', 'clamp to border', 'mirror'];
/** From this type on, a parameter binds a texture, sampler or buffer instead of numbers. */
const FIRST_RESOURCE_TYPE = 66;
const MAX_RESOURCE_LENGTH = 64;
const MAX_SHOWN_NUMBERS = 16;

/** A shader parameter of a material. */
export interface Parameter {
  name: string;
  address: number;
  size: number;
  value: FieldValue;
  texture?: ClusterObject;
  sampler?: ClusterObject;
}

/** The pointers are told apart by what they lead to, since their places vary with their width. */
function readResource({ memory }: ClusterObject, address: number, size: number) {
  const targets: (ClusterObject | undefined)[] = [];
  for (let at = 0; at < Math.min(size, MAX_RESOURCE_LENGTH); at += 4) {
    const pointer = memory.pointers.get(address + at)?.[0];
    if (pointer) targets.push(followPointer(memory, pointer));
  }
  const texture = targets.find((target) => target?.layout.is(IMPORT_CLASS));
  const sampler = targets.find((target) => target?.member('m_wrapS'));
  const wraps = sampler && ['m_wrapS', 'm_wrapT'].map((name) => WRAP_NAMES[sampler.number(name)]);
  return { texture, sampler, value: texture?.text('m_id') ?? wraps?.join(', ') ?? 'none' };
}

function readNumbers({ memory }: ClusterObject, address: number, size: number): FieldValue {
  const count = Math.min(size >> 2, MAX_SHOWN_NUMBERS);
  const floats = toNumberArray('f32', memory.bytes.subarray(address, address + count * 4));
  return count === 1 ? shortestFloat32(floats[0]) : Array.from(floats, shortestFloat32);
}

function readDefined(buffer: ClusterObject): Parameter[] {
  return buffer.objects('m_tweakableShaderParameterDefinitions').flatMap((definition) => {
    const place = definition.struct('m_bufferLoc');
    const address = buffer.address + place.number('m_offset');
    const size = place.number('m_size');
    if (address < buffer.address || size < 0 || address + size > buffer.end) return [];
    const content =
      definition.number('m_parameterType') >= FIRST_RESOURCE_TYPE
        ? readResource(buffer, address, size)
        : { value: readNumbers(buffer, address, size) };
    return [{ name: definition.text('m_name'), address, size, ...content }];
  });
}

/** The tree asks again each time that it makes a row, which must not use up the work budget. */
const known = new WeakMap<Memory, Map<number, Parameter[]>>();

/** The values that follow a `PParameterBuffer`'s own members. */
export function readParameters(buffer: ClusterObject): Parameter[] {
  const byAddress = known.get(buffer.memory) ?? new Map<number, Parameter[]>();
  known.set(buffer.memory, byAddress);
  const parameters = byAddress.get(buffer.address) ?? readDefined(buffer);
  byAddress.set(buffer.address, parameters);
  return parameters;
}
