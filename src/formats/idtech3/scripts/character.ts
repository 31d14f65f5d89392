import type { DecodeContext } from '../../format';
import { linesOf, recordLine, scanScript } from '../../shared/idtech/scripts/lines';
import type { SkinLine } from '../../shared/idtech/scripts/skin';

export interface Character {
  context: DecodeContext;
  /** By keyword, in lower case. */
  settings: Map<string, SkinLine>;
}

export async function readCharacter(context: DecodeContext): Promise<Character> {
  const scanner = await scanScript(context);
  const settings = new Map<string, SkinLine>();
  for (const line of linesOf(scanner)) {
    if (line.words.length < 2) continue;
    const [keyword, value] = line.words;
    const field = recordLine(scanner, context.tree, line, { link: { file: value } });
    settings.set(keyword.toLowerCase(), { value, field });
  }
  return { context, settings };
}
