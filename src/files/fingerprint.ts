import { crc32 } from '../binary/compression/crc32';
import { concatBytes } from '../binary/struct/byte-cursor';
import type { ByteSource } from './byte-source';

// Links carry fingerprints, so these numbers can never change.
const SAMPLES = 16;
const SAMPLE_BYTES = 65_536;

/** A file as a link names it. */
export interface FileStamp {
  path: string;
  size: number;
  fingerprint: string;
}

/**
 * Tells versions of a file apart; it is no defence against forgery. It is the CRC-32 of a file of
 * up to 1 MiB, and of evenly spaced samples of a larger one.
 */
export async function fingerprintOf(source: ByteSource): Promise<string> {
  const step = Math.max(SAMPLE_BYTES, (source.size - SAMPLE_BYTES) / (SAMPLES - 1));
  const samples: Uint8Array[] = [];
  for (let i = 0; i < SAMPLES && i * step < source.size; i++) {
    samples.push(await source.read(Math.round(i * step), SAMPLE_BYTES));
  }
  return crc32(concatBytes(samples)).toString(16).padStart(8, '0');
}
