import { createModel, type LazyModel } from '../../../asset/model/model';
import type { FileEntry } from '../../../files/file-entry';
import { stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { TextureSet } from '../../shared/companions/textures';
import { ANGELICA_CONVENTIONS } from '../conventions';
import { findInGame } from '../game-paths';
import { actionClips, defaultClipName, timelineClip } from './actions';
import { readBon, type Bon } from './read-bon';
import { readSki, type Ski } from './read-ski';
import type { Smd } from './read-smd';
import { readStck } from './read-tracks';
import { Rig, type Scaling } from './rig';
import { addSkin } from './skins';

/** One skeleton with its skins and clips, as it is put together. Every part may be absent. */
export class Figure {
  readonly model: LazyModel;
  readonly textures: TextureSet;
  rig?: Rig;
  private readonly worn = new Set<FileEntry>();

  constructor(private readonly context: DecodeContext) {
    this.textures = new TextureSet(context);
    this.model = createModel(ANGELICA_CONVENTIONS, { textures: this.textures.list });
  }

  /** It comes first, so that a bone's index is its node's. */
  setSkeleton(bon: Bon, scaling?: Scaling): Rig {
    const rig = (this.rig = new Rig(bon, scaling));
    this.model.nodes = [...rig.nodes];
    this.model.skins = [rig.skin];
    return rig;
  }

  addSkin(ski: Ski): Promise<void> {
    return addSkin(this.model, ski, this.textures, this.rig);
  }

  async addSkinFile(file: FileEntry | undefined): Promise<void> {
    if (!file || this.worn.has(file)) return;
    this.worn.add(file);
    const ski = await this.context.read(file, readSki);
    if (ski) await this.addSkin(ski);
  }

  async addSkinModel(smd: Smd, scaling?: Scaling): Promise<void> {
    const { context } = smd;
    const file = await findInGame(context, smd.skeleton, 'skeleton', ['.']);
    const bon = file && (await context.read(file, readBon));
    if (bon) this.model.clips = await actionClips(smd, this.setSkeleton(bon, scaling));
    for (const skin of smd.skins) {
      await this.addSkinFile(await findInGame(context, skin, 'skin', ['.']));
    }
    this.model.defaultClip = defaultClipName(this.model.clips);
  }

  /** Adds the skins and track sets that the user applied to the opened file. */
  async addApplied(): Promise<void> {
    const { context, rig } = this;
    if (!context.isOpened) return;
    for (const file of await context.takeApplied(({ id }) => id === 'ski')) {
      await this.addSkinFile(file);
    }
    if (!rig) return;
    for (const file of await context.takeApplied(({ id }) => id === 'stck')) {
      const timeline = await context.read(file, readStck);
      if (timeline) this.model.clips.push(timelineClip(stemOf(file.path), timeline, rig));
    }
  }
}
