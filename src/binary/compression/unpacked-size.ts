import { FormatError } from '../format-error';
import { checkBlockSize } from '../limits';

/** A size beyond what the codec can reach, `maxRatio`, is a lie. */
export function checkStatedSize(packedSize: number, size: number, maxRatio: number): void {
  checkBlockSize(size, 'the unpacked data');
  if (size <= packedSize * maxRatio) return;
  throw new FormatError(`${packedSize} packed bytes cannot unpack to the stated ${size}`);
}

/** Room for unpacked data of a stated size. */
export function allocateUnpacked(packedSize: number, size: number, maxRatio: number): Uint8Array {
  checkStatedSize(packedSize, size, maxRatio);
  return new Uint8Array(size);
}

export function checkUnpackedSize(found: number, size: number): void {
  if (found === size) return;
  const instead = found > size ? 'more' : found;
  throw new FormatError(`expected the data to unpack to ${size} bytes, not ${instead}`);
}

/** Repeats earlier output. The copy may overlap its source, which is how runs are stored. */
export function copyMatch(output: Uint8Array, at: number, distance: number, length: number): void {
  if (distance < 1 || distance > at) {
    throw new FormatError('the packed data is damaged: it repeats bytes from before its start');
  }
  const end = at + length;
  if (end > output.length) checkUnpackedSize(end, output.length);
  for (let i = at; i < end; i++) output[i] = output[i - distance];
}
