import { attachModel, type Attachment } from '../../../../asset/compose/attach';
import {
  copyOfMesh,
  createModel,
  type LazyModel,
  type Variant,
} from '../../../../asset/model/model';
import { texturesOf } from '../../../../asset/model/texture-slots';
import { baseName } from '../../../../files/paths';
import type { DecodeContext } from '../../../format';
import type { Frames } from '../scripts/frame-range';
import type { SkinFile } from '../scripts/skin';
import { MaterialSet, type ShaderUse } from '../shaders/material-set';
import { isCoarserLevel, type Part, type PartSurface } from './part';

/** A part in its place in a figure. */
export interface Piece extends Pick<Attachment, 'firstMesh' | 'node'> {
  part: Part;
  /** The part's frames, with tracks that drive the figure. */
  frames: Frames;
  /** The game shows it only at times. */
  hidden?: boolean;
}

/** What a figure wears: the pieces that show, each with its skins, best first. */
export interface Outfit {
  name: string;
  worn: Map<Piece, SkinFile[]>;
  /** Set when the game never shows it. */
  unused?: boolean;
}

/** The shader with which a skin switches a surface off. */
const OFF = '*off';
/** Wolfenstein draws this surface only during a blink. */
const BLINK = 'h_blink';

function shaderFromSkins({ skinKeys }: PartSurface, skins: SkinFile[]): ShaderUse | undefined {
  for (const { surfaces, context } of skins) {
    const line = skinKeys.map((key) => surfaces.get(key)).find((found) => found);
    if (line) return { shader: line.value, field: line.field, context };
  }
  return undefined;
}

function reportUnmatchedLines(outfits: Outfit[]): void {
  const incomplete = new Set<SkinFile>();
  const keysBySkin = new Map<SkinFile, Set<string>>();
  for (const [{ part }, skins] of outfits.flatMap(({ worn }) => [...worn])) {
    // A coarser level may leave out surfaces that the skin rightly has.
    for (const skin of isCoarserLevel(part.context.file) ? [] : skins) {
      const keys = part.surfaces.flatMap(({ skinKeys }) => skinKeys).concat(part.undrawnKeys ?? []);
      if (part.surfaces.some((surface) => !shaderFromSkins(surface, skins))) incomplete.add(skin);
      keysBySkin.set(skin, new Set([...(keysBySkin.get(skin) ?? []), ...keys]));
    }
  }
  for (const [skin, keys] of keysBySkin) {
    const { surfaces, context } = skin;
    const unmatched = [...surfaces].filter(([key]) => !keys.has(key));
    if (unmatched.length === 0) continue;
    const message = `no surface is called ${unmatched.map(([key]) => `"${key}"`).join(' or ')}`;
    // A spare line is harmless, unless it is the misspelt name of a surface that goes without.
    const severity = incomplete.has(skin) ? 'warning' : 'info';
    context.report(severity, 'skin-line', message, { field: unmatched[0][1].field });
  }
}

/** A missing texture would otherwise seem to be the fault of the model, and not of its skin. */
function reportLeftOutSurfaces({ worn }: Outfit, model: LazyModel): void {
  const lacksTexture = (mesh: number) =>
    [...texturesOf(model, [model.meshes[mesh].material])].some(
      (index) => !model.textures[index].path,
    );
  for (const [{ part, firstMesh }, skins] of worn) {
    const names = part.surfaces.flatMap((surface, index) => {
      const { name, hidden, lod } = model.meshes[firstMesh + index];
      const isLeftOut = !hidden && !lod && !shaderFromSkins(surface, skins);
      return isLeftOut && lacksTexture(firstMesh + index) ? `"${name}"` : [];
    });
    if (names.length === 0) continue;
    const message = `it has no line for ${names.join(' or ')}, whose own shader finds no image`;
    skins.at(0)?.context.report('info', 'skin-gap', message);
  }
}

/** Parts on one another's tags, as one model. */
export class Figure {
  readonly model: LazyModel;
  readonly root: Piece;
  private readonly pieces = new Map<string, Piece>();

  constructor(
    readonly context: DecodeContext,
    part: Part,
  ) {
    const { conventions, nodes, meshes, skins, frameCount } = part.model;
    this.model = createModel(conventions, {
      nodes: [...nodes],
      meshes: meshes.map(copyOfMesh),
      skins: [...skins],
      frameCount: part.context === context ? frameCount : undefined,
    });
    this.root = { part, firstMesh: 0, node: (index) => index, frames: part.frames };
    this.pieces.set('', this.root);
  }

  /** Puts a part's origin on a tag of `carrier`. Outfits that ask for the same share one piece. */
  attach(part: Part, carrier: Piece, tagName: string): Piece | undefined {
    const { path } = part.context.file;
    const tag = carrier.part.model.nodes.findIndex(
      ({ kind, name }) => kind === 'tag' && name.toLowerCase() === tagName,
    );
    if (tag < 0) {
      // The game takes tags from the finest level alone.
      if (isCoarserLevel(carrier.part.context.file)) return undefined;
      carrier.part.context.report(
        'warning',
        'missing-tag',
        `no ${tagName} carries ${baseName(path)}`,
      );
      return undefined;
    }
    const parent = carrier.node(tag);
    const key = `${parent} ${path}`;
    const known = this.pieces.get(key);
    if (known) return known;

    const placed = attachModel(this.model, part.model, baseName(path), { parent });
    const frames: Frames = {
      count: part.frames.count,
      tracks: (list, times) => placed.tracks(part.frames.tracks(list, times)),
    };
    const piece = { ...placed, part, frames };
    this.pieces.set(key, piece);
    if (part.context === this.context) this.model.frameCount = part.model.frameCount;
    return piece;
  }

  /** Gives the meshes their materials. The first outfit is the default; several are variants. */
  async dress(outfits: Outfit[]): Promise<LazyModel> {
    const { model } = this;
    const materials = new MaterialSet(this.context);
    const variants: Variant[] = [];
    for (const outfit of outfits) variants.push(await this.variantOf(outfit, materials));
    for (const { changes } of variants.toReversed()) {
      for (const { mesh, material, hidden } of changes) {
        model.meshes[mesh].hidden = hidden;
        if (material !== undefined) model.meshes[mesh].material = material;
      }
    }
    // What only other outfits wear is no part of the figure's measures.
    for (const { mesh, material } of variants[0].changes) {
      if (material === undefined) model.meshes[mesh].auxiliary = true;
    }
    reportUnmatchedLines(outfits);
    model.materials = materials.list;
    model.textures = materials.textures.list;
    reportLeftOutSurfaces(outfits[0], model);
    model.variants = variants.length > 1 ? variants : [];
    return model;
  }

  private async variantOf(
    { name, worn, unused }: Outfit,
    materials: MaterialSet,
  ): Promise<Variant> {
    const changes: Variant['changes'] = [];
    for (const piece of this.pieces.values()) {
      const skins = worn.get(piece);
      for (const [index, surface] of piece.part.surfaces.entries()) {
        const mesh = piece.firstMesh + index;
        if (!skins) {
          changes.push({ mesh, hidden: true });
          continue;
        }
        const stored = piece.part.model.meshes[index];
        const use = shaderFromSkins(surface, skins) ?? { ...surface, unused };
        const isOff = use.shader.toLowerCase() === OFF;
        const hidden =
          isOff || !!stored.hidden || !!piece.hidden || surface.skinKeys.includes(BLINK);
        const material = await materials.find(isOff ? { ...use, shader: '' } : use, stored.name);
        changes.push({ mesh, material, hidden });
      }
    }
    return { name, changes, source: [...worn.values()].flat().at(0)?.context.ref('') };
  }
}
