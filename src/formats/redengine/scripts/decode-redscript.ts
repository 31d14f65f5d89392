import type { TreeNode } from '../../../binary/tree/tree-node';
import { extensionOf } from '../../../files/paths';
import type { Decoder } from '../../format';
import { TextPlaces } from '../../shared/text/text-places';
import { outlineOf, type Declaration } from './outline';
import { checkReplacements } from './replacements';

function describe(declaration: Declaration, places: TextPlaces): TreeNode {
  const { kind, name, annotations, parameters, base, members, start, end } = declaration;
  const span = places.span(start, end);
  const notes = annotations.map(({ name, argument }) => `@${name}(${argument})`);
  if (kind === 'module' || kind === 'import') {
    return { name: kind, type: kind, value: name, meaning: notes.join(' ') || undefined, ...span };
  }
  if (parameters !== undefined) notes.push(`(${parameters})`);
  if (base) notes.push(`extends ${base}`);
  const node = { name, type: kind, ...span };
  if (members.length === 0) return { ...node, value: notes.join(' ') || kind };
  const fields = members.map((member) => describe(member, places));
  return { ...node, meaning: notes.join(' ') || kind, fields };
}

/** A `.reds` file's outline is its property tree. A `.tweak` is only text. */
export const decodeScript: Decoder = async (context) => {
  const text = await context.text();
  if (extensionOf(context.file.path) !== 'reds') return { text };
  const places = new TextPlaces(text);
  for (const declaration of outlineOf(text.text)) context.tree.add(describe(declaration, places));
  return { text, check: () => checkReplacements(context) };
};
