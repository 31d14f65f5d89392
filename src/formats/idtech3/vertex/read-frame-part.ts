import { startsWith } from '../../../binary/struct/byte-cursor';
import { extensionOf, stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import type { Part } from '../../shared/idtech/figure/part';
import { checkFrameModel } from './frame-limits';
import { framePart, type DetailLevel } from './frame-model';
import { readMd3 } from './read-md3';
import { readMdc } from './read-mdc';

const COARSER_LEVELS = [1, 2];

/** A request for an MD3 is also met by an MDC, and the reverse. */
export function modelPaths(pathWithoutExtension: string, preferred = 'md3'): string[] {
  const extensions = preferred === 'mdc' ? ['mdc', 'md3'] : ['md3', 'mdc'];
  return extensions.map((extension) => `${pathWithoutExtension}.${extension}`);
}

async function readLevel(context: DecodeContext): Promise<DetailLevel> {
  const isMdc = startsWith(await context.bytes(), 'IDPC');
  const file = await (isMdc ? readMdc : readMd3)(context);
  if (!context.isSkimmed) checkFrameModel(context, file);
  return { context, file };
}

/** Reads an MD3 or MDC, and the files of its coarser levels of detail. */
export async function readFramePart(context: DecodeContext): Promise<Part> {
  const levels = [await readLevel(context)];
  const { path } = context.file;
  for (const level of COARSER_LEVELS) {
    const name = `${stemOf(path)}_${level}`;
    const paths = modelPaths(`./${name}`, extensionOf(path));
    const file = await context.find({ name, paths, role: 'level of detail', optional: true });
    const coarser = file && (await context.read(file, readLevel));
    if (coarser) levels.push(coarser);
  }
  return framePart(levels);
}
