import type { Basis, Ktx2File } from 'codec:basis';
import { FormatError, messageOf } from '../../binary/format-error';

/** The transcoder's number for 8-bit RGBA. */
const RGBA32 = 13;

export interface BasisSurface {
  mip: number;
  element: number;
  face: number;
  texels: number;
}

let transcoder: Promise<Basis> | undefined;

async function loadTranscoder(): Promise<Basis> {
  const basis = await (await import('codec:basis')).default();
  basis.initializeBasis();
  return basis;
}

/** Gives a function that turns one surface of a Basis Universal file into RGBA. */
export async function basisTranscoder(bytes: Uint8Array) {
  const basis = await (transcoder ??= loadTranscoder());
  return ({ mip, element, face, texels }: BasisSurface): Uint8Array => {
    const rgba = new Uint8Array(texels * 4);
    let file: Ktx2File | undefined;
    try {
      file = new basis.KTX2File(bytes);
      if (!file.isValid() || !file.startTranscoding()) throw new Error('its tables are invalid');
      if (file.isHDR()) throw new Error('it has high dynamic range');
      if (!file.transcodeImage(rgba, mip, element, face, RGBA32, 0, -1, -1)) {
        throw new Error(`level ${mip} is damaged`);
      }
      return rgba;
    } catch (error) {
      throw new FormatError(`the Basis Universal data cannot be read: ${messageOf(error)}`);
    } finally {
      file?.close();
      file?.delete();
    }
  };
}
