import { VIEWER_CONVENTIONS } from '../../asset/model/conventions';
import { srgbToLinear } from '../../asset/model/material';
import type { Axis, Conventions } from '../../asset/model/model';
import type { Vec3 } from '../../asset/model/vectors';
import { baseName, percentDecoded } from '../../files/paths';
import type { DecodeContext } from '../format';
import { imagePaths, type TextureRequest } from './companions/textures';

/** What modelling tools write unless a file says otherwise. */
export const Y_UP: Conventions = { ...VIEWER_CONVENTIONS, uvOrigin: 'bottom' };

/** Where a character faces after the usual quarter turn from Y up. */
export const FORWARD_WHEN_UP = { '+x': '+z', '+y': '+z', '+z': '-y' } as const satisfies Record<
  string,
  Axis
>;

/** Lets the user choose the up axis of a format that does not record it. */
export function withChosenUpAxis(context: DecodeContext, usual: Conventions): Conventions {
  const value = usual.up === '+y' ? 'Y' : 'Z';
  const chosen = context.option({ id: 'up', label: 'Up axis', choices: ['Y', 'Z'], value });
  const up = chosen === 'Y' ? '+y' : '+z';
  if (up === usual.up) return usual;
  return { ...usual, up, forward: usual.forward === '+x' ? '+x' : FORWARD_WHEN_UP[up] };
}

/** The roughness that gives about the highlight of a Phong exponent. */
export function roughnessOfShininess(exponent: number): number {
  return (2 / (Math.max(0, exponent) + 2)) ** 0.25;
}

export function linearRgb([red = 0, green = red, blue = red]: readonly number[]): Vec3 {
  return [srgbToLinear(red), srgbToLinear(green), srgbToLinear(blue)];
}

/** A URI as a path. Exporters also write bare paths, whose `%` is no escape. */
export function uriToPath(uri: string): string {
  return percentDecoded(uri.replace(/^file:\/*/i, ''));
}

/** Exporters write the paths of the author's disk, so in the end the name alone has to do. */
export function exportedTexture(name: string, field?: string, path = name): TextureRequest {
  const beside = (candidate: string) => `./${candidate}`;
  const forms = imagePaths(path);
  // A name without an image's extension leaves that to the reader.
  const paths = (forms[0] === path ? [path] : [path, ...forms]).map(beside);
  const fallbacks = [baseName(path), ...forms].map(beside);
  return { name, paths, fallbacks, byName: true, field };
}
