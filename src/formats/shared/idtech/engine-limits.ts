import type { DecodeContext } from '../../format';

export const MAX_SURFACES = 32;
export const MAX_VERTICES = 1000;
export const MAX_TRIANGLES = 2000;
/** A name's field has 64 bytes, and the engines need one of them for the NUL. */
export const MAX_NAME_LENGTH = 63;

export function checkCount(
  context: DecodeContext,
  code: string,
  field: string,
  what: string,
  count: number,
  limit: number,
): void {
  if (count <= limit) return;
  context.report('warning', code, `${count} ${what}, but the engine allows ${limit}`, { field });
}

export function checkName(context: DecodeContext, field: string, name: string): void {
  checkCount(
    context,
    'name-length',
    field,
    `characters in "${name}"`,
    name.length,
    MAX_NAME_LENGTH,
  );
}

export function checkSurface(
  context: DecodeContext,
  {
    name,
    path,
    uvs,
    indices,
  }: { name: string; path: string; uvs: Float32Array; indices: Uint32Array },
): void {
  checkCount(context, 'vertex-limit', path, `vertices in "${name}"`, uvs.length / 2, MAX_VERTICES);
  const triangles = indices.length / 3;
  checkCount(context, 'triangle-limit', path, `triangles in "${name}"`, triangles, MAX_TRIANGLES);
  checkName(context, path, name);
}
