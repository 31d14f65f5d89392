import type { FileEntry } from '../../../../files/file-entry';
import { filesInFolder } from '../../../../files/listing';
import { extensionOf, stemOf } from '../../../../files/paths';
import type { DecodeContext } from '../../../format';
import { TextureSet } from '../../companions/textures';
import { readSkin, type SkinFile } from '../scripts/skin';
import { ShaderLibrary } from '../shaders/shader-library';
import type { Outfit, Piece } from './figure';
import type { Part } from './part';

export const DEFAULT_SKIN = 'default';
const OWN_SHADERS = 'As in the file';

/** A part's skin files by the name of the look: `lower_red.skin` is `red`. */
export type SkinChoices = Map<string, FileEntry>;

/** The stem that a part's skins begin with. Its coarser levels share them. */
export function partStem(file: FileEntry): string {
  return stemOf(file.path)
    .toLowerCase()
    .replace(/_[12]$/, '');
}

function lookName(file: FileEntry, stem: string): string | undefined {
  const name = stemOf(file.path).toLowerCase();
  if (name === stem) return DEFAULT_SKIN;
  return name.startsWith(`${stem}_`) ? name.slice(stem.length + 1) : undefined;
}

/** The skins in a part's folder, and those that the user applied. */
export class Wardrobe {
  private constructor(
    private readonly context: DecodeContext,
    private readonly beside: FileEntry[],
    readonly applied: FileEntry[],
  ) {}

  static async of(context: DecodeContext, part: Part): Promise<Wardrobe> {
    const { file } = part.context;
    const isSkin = ({ path }: FileEntry) => extensionOf(path) === 'skin';
    // A host cannot be listed, but asking it for the usual skin adds that to the folder.
    const name = `${partStem(file)}_${DEFAULT_SKIN}.skin`;
    await part.context.find({ name, role: 'skin', paths: [`./${name}`], optional: true });
    const beside = await filesInFolder(context.files, file);
    const applied = await context.takeApplied(({ id }) => id === 'skin');
    return new Wardrobe(context, beside.filter(isSkin), applied);
  }

  choicesFor(stem: string): SkinChoices {
    const choices: SkinChoices = new Map();
    for (const file of [...this.beside, ...this.applied]) {
      const name = lookName(file, stem);
      if (name !== undefined) choices.set(name, file);
    }
    return choices;
  }

  /**
   * The looks of a figure with these parts, the default first. Each has a skin for each stem, where
   * there is one. An applied skin that is named after no part is for the first.
   */
  async looks(stems: string[]): Promise<{ name: string; skins: SkinFile[][] }[]> {
    const choices = stems.map((stem) => this.choicesFor(stem));
    const wanted: string[] = [];
    for (const file of this.applied) {
      const known = stems.map((stem) => lookName(file, stem)).find((name) => name !== undefined);
      const name = known ?? stemOf(file.path);
      if (known === undefined) choices[0].set(name, file);
      wanted.unshift(name);
    }
    const appliedTo = (list: SkinChoices) =>
      [...list.values()].find((file) => this.applied.includes(file));
    const all = choices.flatMap((list) => [...list.keys()]);
    const looks = [];
    for (const name of new Set([
      ...wanted,
      ...all.filter((name) => name === DEFAULT_SKIN),
      ...all,
    ])) {
      const skins: SkinFile[][] = [];
      for (const list of choices) {
        const fallback = appliedTo(list) ?? list.get(DEFAULT_SKIN) ?? [...list.values()].at(0);
        skins.push(await this.read(list.get(name) ?? fallback));
      }
      looks.push({ name, skins });
    }
    return looks;
  }

  /** The outfits of a model that stands alone. */
  async outfitsFor(piece: Piece): Promise<Outfit[]> {
    const { part } = piece;
    const outfit = (name: string, skins: SkinFile[]) => ({ name, worn: new Map([[piece, skins]]) });
    const looks = await this.looks([partStem(part.context.file)]);
    const outfits = looks.map(({ name, skins }) => outfit(name, skins[0]));
    const hasDefault = this.applied.length > 0 || outfits.at(0)?.name === DEFAULT_SKIN;
    if (hasDefault && outfits.length > 0) return outfits;

    const own = outfit(OWN_SHADERS, []);
    if (this.beside.length === 0 || (await this.findsOwnShaders(part))) return [own, ...outfits];
    if (outfits.length === 0) {
      for (const skin of await this.fitting(part))
        outfits.push(outfit(stemOf(skin.context.file.path), [skin]));
    }
    if (outfits.length === 0) return [own];
    const hasShaders = part.surfaces.some(({ shader }) => shader !== '');
    return hasShaders ? [...outfits, { ...own, unused: true }] : outfits;
  }

  /** Exporters leave names in a file that only its skins make good. */
  private async findsOwnShaders({ surfaces }: Part): Promise<boolean> {
    const shaders = new ShaderLibrary(this.context, new TextureSet(this.context));
    for (const { shader } of surfaces) {
      if (shader === '' || !(await shaders.resolves(shader))) return false;
    }
    return true;
  }

  async read(file: FileEntry | undefined): Promise<SkinFile[]> {
    const skin = file && (await this.context.read(file, readSkin));
    if (!skin) return [];
    const reference = { name: stemOf(file.path), role: 'skin', path: file.path, tried: [] };
    this.context.listReference({ ...reference, match: 'exact' });
    return [skin];
  }

  /** The skins of any name that have a line for each of the part's surfaces. */
  private async fitting({ surfaces }: Part): Promise<SkinFile[]> {
    const skins: SkinFile[] = [];
    for (const file of surfaces.length > 0 ? this.beside : []) {
      const skin = await this.context.read(file, readSkin);
      const fits = surfaces.every(({ skinKeys }) =>
        skinKeys.some((key) => skin?.surfaces.has(key)),
      );
      if (fits) skins.push(...(await this.read(file)));
    }
    return skins;
  }
}
