import { FormatError } from '../../binary/format-error';
import { childAt, childCount, type NodeRef, type TreeNode } from '../../binary/tree/tree-node';
import { childPath, followPath } from '../../binary/tree/tree-path';
import { coveredSpans, gapsBetween, type FieldSpan, type Span } from '../../binary/tree/tree-spans';
import { memorySource, type ByteSource } from '../../files/byte-source';
import { requireFile, type OpenAsset } from '../open-asset';

/** Bytes in which offsets count: a file, or packed data inside one once it is unpacked. */
export interface ByteSpace {
  root: TreeNode;
  source: ByteSource;
}

export interface ByteMap {
  size: number;
  /** The top-level fields. One whose parts lie apart appears once for each. */
  sections: FieldSpan[];
  /** What nothing parsed. */
  gaps: Span[];
  unparsedBytes: number;
}

/** The section strip is a few hundred pixels long, and cannot show more spans. */
const MAX_MAPPED_SPANS = 400;
const SEARCH_STEP = 4 * 2 ** 20;

export function trailTo({ session }: OpenAsset, { file, path }: NodeRef) {
  const root = session.trees.get(file);
  if (!root) throw new FormatError('this file was not read', { file }, 'unreadable');
  return followPath(root, path);
}

/** The space in which the offset of the node at `ref` counts. */
export function spaceAround(opened: OpenAsset, ref: NodeRef): NodeRef {
  const packed = trailTo(opened, ref)
    .slice(0, -1)
    .findLast(({ node }) => node.unpacked);
  return { file: ref.file, path: packed?.path ?? '' };
}

export async function openSpace(opened: OpenAsset, space: NodeRef): Promise<ByteSpace> {
  const trail = trailTo(opened, space);
  const root = trail[trail.length - 1].node;
  if (root.unpacked) return { root, source: memorySource(root.unpacked()) };
  const { session } = opened;
  return { root, source: await session.sourceOf(await requireFile(session.files, space.file)) };
}

function largest<S extends Span>(spans: S[]): S[] {
  return spans
    .toSorted((a, b) => b.length - a.length)
    .slice(0, MAX_MAPPED_SPANS)
    .sort((a, b) => a.offset - b.offset);
}

export function mapBytes({ root, source }: ByteSpace, rootPath: string): ByteMap {
  const sections = Array.from({ length: childCount(root) }, (_, index) => {
    const path = childPath(root, rootPath, index);
    return coveredSpans(childAt(root, index)).map((span) => ({ ...span, path }));
  }).flat();
  const gaps = gapsBetween(sections, source.size);
  const unparsedBytes = gaps.reduce((sum, gap) => sum + gap.length, 0);
  return { size: source.size, sections: largest(sections), gaps: largest(gaps), unparsedBytes };
}

function indexOfBytes(bytes: Uint8Array, pattern: Uint8Array): number {
  for (let at = bytes.indexOf(pattern[0]); at >= 0; at = bytes.indexOf(pattern[0], at + 1)) {
    let matched = 1;
    while (matched < pattern.length && bytes[at + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) return at;
  }
  return -1;
}

/** The first of the patterns at or after `from`, going on from the start after the end. */
export async function findBytes(source: ByteSource, patterns: Uint8Array[], from: number) {
  const overlap = Math.max(...patterns.map(({ length }) => length));
  for (const [start, end] of [
    [from, source.size],
    [0, from],
  ]) {
    for (let offset = start; offset < end; offset += SEARCH_STEP) {
      const bytes = await source.read(offset, SEARCH_STEP + overlap);
      const hit = patterns
        .map((pattern) => ({ offset: indexOfBytes(bytes, pattern), length: pattern.length }))
        .filter((span) => span.offset >= 0 && span.offset < SEARCH_STEP)
        .sort((a, b) => a.offset - b.offset)
        .at(0);
      if (hit) return { ...hit, offset: offset + hit.offset };
    }
  }
  return undefined;
}
