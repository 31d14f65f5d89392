import { extensionOf, withoutExtension } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import type { Figure, Outfit, Piece } from '../../shared/idtech/figure/figure';
import { readPart, type Part } from '../../shared/idtech/figure/part';
import { readSkin, type SkinFile, type SkinLine } from '../../shared/idtech/scripts/skin';
import { modelPaths, readFramePart } from '../vertex/read-frame-part';

const BODY_SLOTS = new Map([
  ['md3_back', 'tag_back'],
  ['md3_belt', 'tag_ubelt'],
  ['md3_beltr', 'tag_bright'],
  ['md3_beltl', 'tag_bleft'],
  ['md3_weapon', 'tag_weapon'],
  ['md3_weapon2', 'tag_weapon2'],
]);
/** These go on the head's `tag_mouth`. The game picks the rank's image, so it starts hidden. */
const RANK_SLOT = 'md3_rank';
const HEAD_SLOTS = ['md3_hat', 'md3_hat2', 'md3_hat3', RANK_SLOT];

/** Wolfenstein names files from the player's folder, and Enemy Territory from the game's. */
function nearThenFar(path: string): string[] {
  return [`./${path}`, `./acc/${path}`, path];
}

/** Reads the MD3 or MDC that a line of `from` names. */
export async function readNamedPart(
  figure: Figure,
  from: DecodeContext,
  { value, field }: SkinLine,
  optional = false,
): Promise<Part | undefined> {
  const paths = modelPaths(withoutExtension(value), extensionOf(value)).flatMap(nearThenFar);
  const file = await from.find({ name: value, role: 'part', paths, field, optional });
  return readPart(figure.context, file, readFramePart);
}

export async function readNamedSkin(
  figure: Figure,
  from: DecodeContext,
  { value, field }: SkinLine,
  optional = false,
): Promise<SkinFile[]> {
  const file = await from.find({
    name: value,
    role: 'skin',
    paths: nearThenFar(value),
    field,
    optional,
  });
  const skin = await readPart(figure.context, file, readSkin);
  return skin ? [skin] : [];
}

/** A slot names a model, or a skin whose `md3_part` does. */
async function readAccessory(
  figure: Figure,
  from: DecodeContext,
  line: SkinLine,
  look: string,
  optional: boolean,
) {
  const stem = withoutExtension(line.value);
  const namesModel = /^md[3c]$/.test(extensionOf(line.value));
  const skinName = namesModel ? `${stem}_${look}.skin` : `${stem}.skin`;
  const skins = await readNamedSkin(figure, from, { ...line, value: skinName }, true);
  const modelName =
    (namesModel ? undefined : skins.at(0)?.models.get('md3_part')?.value) ?? line.value;
  const part = await readNamedPart(figure, from, { ...line, value: modelName }, optional);
  return { part, skins };
}

/** Puts on the head, and then all that the body's and the head's skins name. */
export async function equip(
  figure: Figure,
  look: string,
  bodySkins: SkinFile[],
  head: Part | undefined,
  headSkins: SkinFile[],
): Promise<Outfit> {
  const worn = new Map<Piece, SkinFile[]>([[figure.root, bodySkins]]);
  const headPiece = head && figure.attach(head, figure.root, 'tag_head');
  if (headPiece) worn.set(headPiece, headSkins);

  for (const { context, models } of [...bodySkins, ...headSkins]) {
    for (const [slot, line] of models) {
      const bodyTag = BODY_SLOTS.get(slot);
      const carrier = bodyTag ? figure.root : HEAD_SLOTS.includes(slot) && headPiece;
      if (!carrier) continue;
      const { part, skins } = await readAccessory(figure, context, line, look, slot === RANK_SLOT);
      const piece = part && figure.attach(part, carrier, bodyTag ?? 'tag_mouth');
      if (!piece) continue;
      piece.hidden = slot === RANK_SLOT;
      worn.set(piece, skins);
    }
  }
  return { name: look, worn };
}
