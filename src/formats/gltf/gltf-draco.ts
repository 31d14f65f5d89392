import type { DecoderModule } from 'draco3d';
import { FormatError, messageOf } from '../../binary/format-error';
import type { Budget } from '../shared/budget';
import type { JsonValue } from '../shared/text/json-value';
import { normalize, type Accessors, type Values } from './gltf-accessors';
import { extension } from './gltf-buffers';

export const DRACO = 'KHR_draco_mesh_compression';

export interface DracoMesh {
  indices: Uint32Array;
  attributes: Map<string, Values>;
}

/** Lets `fill` write `count` 32-bit numbers into the codec's memory, and copies them out. */
function copyOut(draco: DecoderModule, count: number, fill: (size: number, at: number) => void) {
  const pointer = draco._malloc(count * 4);
  try {
    fill(count * 4, pointer);
    return draco.HEAPU8.slice(pointer, pointer + count * 4).buffer;
  } finally {
    draco._free(pointer);
  }
}

export function decodeDraco(
  draco: DecoderModule,
  primitive: JsonValue,
  accessors: Accessors,
  budget: Budget,
): DracoMesh {
  const packed = extension(primitive, DRACO);
  const { bytes } = accessors.views.block(packed.get('bufferView'));
  const [decoder, buffer, mesh] = [
    new draco.Decoder(),
    new draco.DecoderBuffer(),
    new draco.Mesh(),
  ];
  try {
    buffer.Init(new Int8Array(bytes), bytes.length);
    const status = decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg());

    const count = mesh.num_points();
    budget.spendNumbers(mesh.num_faces() * 3);
    const corners = copyOut(draco, mesh.num_faces() * 3, (size, at) =>
      decoder.GetTrianglesUInt32Array(mesh, size, at),
    );
    const attributes = new Map<string, Values>();
    for (const [name, id] of packed.get('attributes').entries()) {
      const reference = primitive.get('attributes').get(name);
      if (!reference.exists) continue;
      const attribute = decoder.GetAttributeByUniqueId(mesh, id.count());
      const width = attribute.num_components();
      budget.spendNumbers(count * width);
      const numbers = new Float32Array(
        copyOut(draco, count * width, (size, at) =>
          decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, draco.DT_FLOAT32, size, at),
        ),
      );
      // Draco has already made fractions of integers that it knows to be normalised.
      const isWhole = numbers.some((value) => Math.abs(value) > 1);
      if (isWhole) normalize(accessors.definition(reference), numbers);
      attributes.set(name, { numbers, width, count });
    }
    return { indices: new Uint32Array(corners), attributes };
  } catch (error) {
    if (error instanceof FormatError) throw error;
    throw packed.fault(`the Draco data is damaged (${messageOf(error)})`);
  } finally {
    for (const object of [mesh, buffer, decoder]) draco.destroy(object);
  }
}
