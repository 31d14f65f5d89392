import type { FieldSpan, Span } from '../../binary/tree/tree-spans';
import { classes } from '../format';

const TINTS = 6;

export interface HexBlock {
  start: number;
  bytes: Uint8Array;
  fields: FieldSpan[];
  /** For each byte, the index of its field, or -1. */
  owners: Int32Array;
}

/** Where fields overlap, the smaller one owns the byte. */
export function withOwners(block: Omit<HexBlock, 'owners'>): HexBlock {
  const { start, bytes, fields } = block;
  const owners = new Int32Array(bytes.length).fill(-1);
  for (const [index, { offset, length }] of [...fields.entries()].sort(
    ([, a], [, b]) => b.length - a.length,
  )) {
    owners.fill(index, Math.max(0, offset - start), Math.max(0, offset + length - start));
  }
  return { ...block, owners };
}

/** A field keeps its tint wherever the view is scrolled to, and neighbouring rows differ. */
export function tintOf(path: string): number {
  let hash = 0;
  for (const part of path.match(/\d+|\D/g) ?? [])
    hash += /\d/.test(part) ? Number(part) : part.charCodeAt(0);
  return hash % TINTS;
}

interface Props {
  block: HexBlock;
  offset: number;
  columns: number;
  digits: number;
  selection?: Span;
  cursor?: number;
  /** The byte at which reading failed. */
  fault?: number;
}

export function HexRow({ block, offset, columns, digits, selection, cursor, fault }: Props) {
  const from = offset - block.start;
  if (from < 0 || from >= block.bytes.length) return null;
  const cells = Array.from(block.bytes.subarray(from, from + columns), (byte, column) => {
    const at = offset + column;
    const field = block.fields[block.owners[from + column]] as FieldSpan | undefined;
    const className = classes(
      field ? `tint-${tintOf(field.path)}` : block.fields.length > 0 && 'unparsed',
      field?.offset === at && 'starts-field',
      (field?.fault || at === fault) && 'fault',
      selection && at >= selection.offset && at < selection.offset + selection.length && 'selected',
      at === cursor && 'cursor',
    );
    return { at, byte, className, title: field?.path };
  });
  return (
    <div className="hex-row">
      <span className="hex-offset">{offset.toString(16).toUpperCase().padStart(digits, '0')}</span>
      <span className="hex-bytes" style={{ width: `${columns * 2.5}ch` }}>
        {cells.map(({ at, byte, className, title }) => (
          <span key={at} data-offset={at} className={className} title={title}>
            {byte.toString(16).toUpperCase().padStart(2, '0')}
          </span>
        ))}
      </span>
      <span className="hex-text" aria-hidden>
        {cells.map(({ at, byte, className }) => (
          <span key={at} data-offset={at} className={className}>
            {byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : '·'}
          </span>
        ))}
      </span>
    </div>
  );
}
