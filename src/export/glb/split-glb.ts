import { viewOf } from '../../binary/struct/byte-cursor';
import { ByteSink } from '../../binary/struct/byte-sink';
import { plainName } from '../bake/texture-files';
import type { WrittenModel } from '../model-writer';
import { OutputNames } from '../safe-names';

const JSON_LENGTH_AT = 12;
const JSON_AT = 20;
const CHUNK_HEADER_SIZE = 8;

interface Document {
  buffers?: { byteLength: number; uri?: string }[];
  bufferViews?: { byteOffset: number; byteLength: number }[];
  images?: { name: string; mimeType: string; bufferView?: number; uri?: string }[];
}

/** One of our own GLBs as a `.gltf`, with its buffer and its images in files beside it. */
export function splitGlb(glb: Uint8Array, stem: string): WrittenModel {
  const jsonEnd = JSON_AT + viewOf(glb).getUint32(JSON_LENGTH_AT, true);
  const document = JSON.parse(new TextDecoder().decode(glb.subarray(JSON_AT, jsonEnd))) as Document;
  const { bufferViews = [], images = [] } = document;
  const binary = glb.subarray(jsonEnd + CHUNK_HEADER_SIZE);
  const contents = bufferViews.map(({ byteOffset, byteLength }) =>
    binary.subarray(byteOffset, byteOffset + byteLength),
  );

  const names = new OutputNames();
  const imageViews = new Set(images.map(({ bufferView }) => bufferView));
  const companions = images.map((image) => {
    const extension = image.mimeType === 'image/png' ? 'png' : 'jpg';
    const name = names.claim(`${stem}_${plainName(image.name)}.${extension}`);
    const bytes = contents[image.bufferView ?? 0];
    image.bufferView = undefined;
    image.uri = encodeURIComponent(name);
    return { name, bytes };
  });

  const buffer = new ByteSink();
  const newIndices: number[] = [];
  const kept: typeof bufferViews = [];
  bufferViews.forEach((view, index) => {
    if (imageViews.has(index)) return;
    buffer.align(4);
    newIndices[index] = kept.push({ ...view, byteOffset: buffer.append(contents[index]) }) - 1;
  });
  if (kept.length > 0) {
    document.bufferViews = kept;
    document.buffers = [{ byteLength: buffer.length, uri: encodeURIComponent(`${stem}.bin`) }];
    companions.unshift({ name: `${stem}.bin`, bytes: buffer.finish() });
  }
  const renumber = (key: string, value: unknown) =>
    key === 'bufferView' && typeof value === 'number' ? newIndices[value] : value;
  return { bytes: new TextEncoder().encode(JSON.stringify(document, renumber, 2)), companions };
}
