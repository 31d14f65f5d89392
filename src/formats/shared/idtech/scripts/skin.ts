import type { DecodeContext } from '../../../format';
import { linesOf, recordLine, scanScript } from './lines';

export interface SkinLine {
  value: string;
  field: string;
}

export interface SkinFile {
  context: DecodeContext;
  /** Shaders by surface name, and models by their `md3_` slot. The keys are in lower case. */
  surfaces: Map<string, SkinLine>;
  models: Map<string, SkinLine>;
}

export async function readSkin(context: DecodeContext): Promise<SkinFile> {
  const scanner = await scanScript(context, ',');
  const skin: SkinFile = { context, surfaces: new Map(), models: new Map() };
  for (const line of linesOf(scanner)) {
    // Names may hold blanks, so the comma divides the line if it has one.
    const comma = line.words.indexOf(',');
    const name = line.words.slice(0, comma < 0 ? 1 : comma).join(' ');
    const rest = line.words.slice(comma < 0 ? 1 : comma + 1);
    const value = rest.slice(0, rest.includes(',') ? rest.indexOf(',') : undefined).join(' ');
    const shown = value === '' ? {} : { link: { file: value } };
    const field = recordLine(scanner, context.tree, { ...line, words: [name, value] }, shown);

    const key = name.toLowerCase();
    if (value === '' || key.startsWith('tag_') || key === 'playerscale') continue;
    const entries = key.startsWith('md3_') ? skin.models : skin.surfaces;
    if (!entries.has(key)) entries.set(key, { value, field });
  }
  return skin;
}
