import type { Reference } from '../asset/model/asset';
import type { LazyModel } from '../asset/model/model';
import { emptySlots, type TextureSlot } from '../asset/model/texture-slots';
import type { FileEntry } from '../files/file-entry';
import { baseName, foldedName, stemOf } from '../files/paths';
import type { DecodeContext } from '../formats/format';
import type { DecodeSession } from './decode-session';

/** Puts the user's images into a model's empty slots. */
export class ImagePlacer {
  constructor(
    private readonly session: DecodeSession,
    private readonly context: DecodeContext,
    private readonly model: LazyModel,
  ) {}

  /** A reference takes its picked file as it is sought. This serves the slots that have none. */
  async placePicked(): Promise<void> {
    for (const slot of emptySlots(this.model)) {
      const path = this.session.picked.get(slot.key);
      const file = path ? await this.context.files.get(path) : undefined;
      if (file) this.fill(slot, file, { match: 'chosen' });
    }
  }

  /** An image takes the slots of its name or, as a guess, the model's only empty one. */
  place(file: FileEntry): void {
    const slots = emptySlots(this.model).filter(({ key }) => !this.session.picked.has(key));
    const stem = foldedName(stemOf(file.path));
    const named = slots.filter(({ name }) => [name, stemOf(name)].map(foldedName).includes(stem));
    for (const slot of named) this.fill(slot, file, { match: 'chosen' });
    if (named.length > 0) return;

    this.session.unnamedImages.add(file.path);
    const colorSlots = slots.filter((slot) => this.holdsColor(slot));
    if (colorSlots.length !== 1) return;
    const reason = 'it was applied, and only this material lacked a colour map';
    this.fill(colorSlots[0], file, { match: 'guessed', reason });
  }

  private holdsColor({ texture }: TextureSlot): boolean {
    const { materials } = this.model;
    return (
      texture === undefined || materials.some(({ maps }) => maps.baseColor?.texture === texture)
    );
  }

  private fill(slot: TextureSlot, file: FileEntry, how: Pick<Reference, 'match' | 'reason'>): void {
    const { context, model } = this;
    const { path } = file;
    const texture = slot.texture ?? model.textures.length;
    const name = slot.texture === undefined ? baseName(path) : slot.name;
    model.textures[texture] = { name, path, load: () => context.loadImage(file) };
    if (slot.material !== undefined) {
      const material = model.materials[slot.material];
      // Shader passes without a texture would be drawn instead of the new one.
      material.passes = undefined;
      material.maps.baseColor = { texture };
    }
    const from = context.file.path;
    this.session.resolveReference({
      from,
      name: slot.key,
      role: 'texture',
      path,
      tried: [],
      ...how,
    });
    this.session.markUsed(file);
  }
}
