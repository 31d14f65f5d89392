import type { MeshoptDecoder } from 'meshoptimizer/decoder';
import { messageOf } from '../../binary/format-error';
import { nodeAt } from '../../binary/tree/tree-path';
import type { DecodeContext } from '../format';
import { uriToPath } from '../shared/authoring';
import { Budget } from '../shared/budget';
import { decodeDataUri } from '../shared/text/base64';
import type { JsonValue } from '../shared/text/json-value';
import type { Block, Container } from './gltf-container';

export function extension(owner: JsonValue, name: string): JsonValue {
  return owner.get('extensions').get(name);
}

function meshoptOf(view: JsonValue): JsonValue {
  const ratified = extension(view, 'KHR_meshopt_compression');
  return ratified.exists ? ratified : extension(view, 'EXT_meshopt_compression');
}

async function readBufferFile(context: DecodeContext): Promise<Block> {
  return { bytes: await context.bytes(), origin: 0, tree: context.tree, file: context.file.path };
}

async function loadBuffer(context: DecodeContext, buffer: JsonValue, index: number) {
  const field = buffer.get('uri').path;
  const name = buffer.get('uri').string();
  if (!name.startsWith('data:')) {
    const paths = [`./${uriToPath(name)}`, `./${name}`];
    const file = await context.find({ name, role: 'buffer', paths, byName: true, field });
    return file && context.read(file, readBufferFile);
  }
  const bytes = decodeDataUri(name, field);
  const { offset = 0, length = 0 } = nodeAt(context.tree.node, field) ?? {};
  const tree = context.tree.unpacked(`buffer${index}`, 'base64', offset, length, bytes);
  return { bytes, origin: 0, tree, file: context.file.path };
}

/** A document's buffer views, unpacked where they are compressed. */
export class BufferViews {
  readonly list: JsonValue[];
  private readonly blocks = new Map<number, Block>();
  private readonly budget = new Budget('the unpacked buffers');

  private constructor(
    json: JsonValue,
    private readonly buffers: (Block | undefined)[],
    private readonly meshopt?: typeof MeshoptDecoder,
  ) {
    this.list = json.get('bufferViews').items();
  }

  static async load(context: DecodeContext, { json, binary }: Container): Promise<BufferViews> {
    const buffers: (Block | undefined)[] = [];
    for (const [index, buffer] of json.get('buffers').items().entries()) {
      if (meshoptOf(buffer).get('fallback').raw) buffers.push(undefined);
      else if (buffer.get('uri').exists) buffers.push(await loadBuffer(context, buffer, index));
      else buffers.push(binary);
    }
    const isPacked = json
      .get('bufferViews')
      .items()
      .some((view) => meshoptOf(view).exists);
    const meshopt = isPacked ? (await import('meshoptimizer/decoder')).MeshoptDecoder : undefined;
    await meshopt?.ready;
    return new BufferViews(json, buffers, meshopt);
  }

  /** The view that `reference` gives the index of. */
  block(reference: JsonValue): Block {
    const index = reference.indexIn(this.list);
    let block = this.blocks.get(index);
    if (!block) {
      const packed = meshoptOf(this.list[index]);
      block = packed.exists ? this.unpack(packed, index) : this.slice(this.list[index]);
      this.blocks.set(index, block);
    }
    return block;
  }

  private slice(view: JsonValue): Block {
    const buffer = this.buffers[view.get('buffer').indexIn(this.buffers)];
    if (!buffer) throw view.get('buffer').fault('its buffer is missing');
    const start = view.get('byteOffset').count(0);
    const end = start + view.get('byteLength').count();
    if (end > buffer.bytes.length) {
      throw view.fault(`expected ${end} bytes in its buffer, which has ${buffer.bytes.length}`);
    }
    return { ...buffer, bytes: buffer.bytes.subarray(start, end), origin: buffer.origin + start };
  }

  private unpack(packed: JsonValue, index: number): Block {
    const stored = this.slice(packed);
    const [count, stride] = [packed.get('count').count(), packed.get('byteStride').count()];
    const [mode, filter] = [packed.get('mode').string(), packed.get('filter').string('NONE')];
    this.budget.spendNumbers((count * stride) / 4);
    const bytes = new Uint8Array(count * stride);
    try {
      this.meshopt?.decodeGltfBuffer(bytes, count, stride, stored.bytes, mode, filter);
    } catch (error) {
      throw packed.fault(`the meshopt data is damaged (${messageOf(error)})`);
    }
    const name = `bufferView${index}`;
    const tree = stored.tree.unpacked(name, 'meshopt', stored.origin, stored.bytes.length, bytes);
    return { ...stored, bytes, origin: 0, tree };
  }
}
