import { FormatError } from '../../binary/format-error';
import type { DecodeContext } from '../format';
import type { MeshFile } from './mesh-data';
import { readO3d } from './read-o3d';
import { readX } from './read-x';
import { splitByMaterial } from './surfaces';

/** Reads an `.o3d` or an `.x` file, whichever the content is. */
export async function readMeshFile(context: DecodeContext): Promise<MeshFile> {
  const { id, name } = await context.detect(context.file);
  if (id !== 'o3d' && id !== 'x') {
    const message = `expected an OMSI or DirectX mesh, found: ${name}`;
    throw new FormatError(message, { offset: 0 }, 'unsupported');
  }
  const mesh = await (id === 'o3d' ? readO3d : readX)(context);
  return { ...mesh, source: context.ref(''), surfaces: splitByMaterial(mesh) };
}
