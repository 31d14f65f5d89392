import type { NodeRef } from '../../../binary/tree/tree-node';
import { fieldAtOffset, fieldsInRange } from '../../../binary/tree/tree-spans';
import { readAll } from '../../../files/byte-source';
import type { OpenAsset } from '../../open-asset';
import { findBytes, mapBytes, openSpace, trailTo } from '../byte-spaces';
import { place } from './fields';

export function byteAnswers(opened: OpenAsset) {
  function fieldAt(space: NodeRef, offset: number): NodeRef | undefined {
    const span = fieldAtOffset(place(opened, space).node, space.path, offset);
    return span && { file: space.file, path: span.path };
  }

  return {
    fieldAt,

    /** The outermost field that begins at a byte, which is what an offset in a file means. */
    recordAt(space: NodeRef, offset: number): NodeRef | undefined {
      const innermost = fieldAt(space, offset);
      const below = innermost && trailTo(opened, innermost).slice(trailTo(opened, space).length);
      const outermost = below?.find(({ node }) => node.offset === offset);
      return outermost ? { file: space.file, path: outermost.path } : innermost;
    },

    async bytes(space: NodeRef, start: number, length: number) {
      const { root, source } = await openSpace(opened, space);
      const fields = fieldsInRange(root, space.path, start, start + length);
      return { start, bytes: await source.read(start, length), fields };
    },

    async byteMap(space: NodeRef) {
      return mapBytes(await openSpace(opened, space), space.path);
    },

    async findBytes(space: NodeRef, patterns: Uint8Array[], from: number) {
      return findBytes((await openSpace(opened, space)).source, patterns, from);
    },

    async wholeFile() {
      const { source } = await openSpace(opened, { file: opened.asset.path, path: '' });
      return readAll(source);
    },
  };
}
