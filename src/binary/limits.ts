import { FormatError } from './format-error';

/** The most that is held in memory for one file or one unpacked block. */
export const MAX_BLOCK_BYTES = 2 ** 30;

/** How deep records, blocks and elements may nest. */
export const MAX_NESTING = 256;

export function checkBlockSize(size: number, what: string): void {
  if (Number.isInteger(size) && size >= 0 && size <= MAX_BLOCK_BYTES) return;
  throw new FormatError(
    `${what} would take ${size} bytes of memory; the limit is ${MAX_BLOCK_BYTES}`,
    {},
    'too-large',
  );
}

export function checkNesting(depth: number): void {
  if (depth <= MAX_NESTING) return;
  throw new FormatError(`records nest more than ${MAX_NESTING} deep`, {}, 'too-large');
}
