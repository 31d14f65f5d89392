import type { LazyModel } from '../../../../asset/model/model';
import type { FileEntry } from '../../../../files/file-entry';
import type { DecodeContext } from '../../../format';
import type { Frames } from '../scripts/frame-range';
import type { ShaderUse } from '../shaders/material-set';

export interface PartSurface extends ShaderUse {
  /** The names under which a skin may list it, best first. */
  skinKeys: string[];
}

/** One model file, still without materials and clips: skins and configs decide those. */
export interface Part {
  context: DecodeContext;
  version: number;
  model: LazyModel;
  /** One for each mesh. */
  surfaces: PartSurface[];
  /** The names of surfaces that are no meshes, which a skin may still list. */
  undrawnKeys?: string[];
  frames: Frames;
}

export function isCoarserLevel({ path }: FileEntry): boolean {
  return /_[12]\.md[3c]$/i.test(path);
}

type Parser<T> = (context: DecodeContext) => Promise<T>;

const ownResults = new WeakMap<DecodeContext, Map<unknown, Promise<unknown>>>();

/** Parses the context's own file, once. Damage is thrown. */
export function readOwn<T>(context: DecodeContext, parse: Parser<T>): Promise<T> {
  const results = ownResults.get(context) ?? new Map<unknown, Promise<unknown>>();
  ownResults.set(context, results);
  if (!results.has(parse)) results.set(parse, parse(context));
  return results.get(parse) as Promise<T>;
}

/** Like `context.read`, for figures that the opened file is itself a part of. */
export async function readPart<T>(
  context: DecodeContext,
  file: FileEntry | undefined,
  parse: Parser<T>,
): Promise<T | undefined> {
  if (!file) return undefined;
  return file === context.file ? readOwn(context, parse) : context.read(file, parse);
}
