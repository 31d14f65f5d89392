import type { EffectElement, EffectGroup, Motion, Shape } from '../../../asset/model/effect';
import type { DecodeContext } from '../../format';
import type { TextureSet } from '../../shared/companions/textures';
import { findInGame, textureRequest } from '../game-paths';
import { readSections, type Entry, type Section } from '../text/sections';
import { GFX_GRAMMAR } from './grammar';
import { readMotion, watchingTime } from './key-points';
import { readLook, readShape, typeOf } from './shapes';

export const EFFECT_CAVEAT = 'Effects are an approximation';
const MAX_MOUNTS = 4;
const MIN_SECONDS = 0.1;
const MAX_SECONDS = 60;

/** An element of a file, whether or not it is drawn. */
export interface GfxElement {
  section: Section;
  motion: Motion;
  mounts: Motion[];
  drawn?: EffectElement;
  nested?: Gfx;
}

export interface Gfx {
  context: DecodeContext;
  version: string;
  elements: GfxElement[];
  group: EffectGroup;
}

/** A speed of 0 would stop a clock that others are divided by. */
export function speedOf(section: Section, key: string): number {
  const speed = section.number(key, 1);
  return speed >= 0.01 ? speed : 1;
}

/** Resolves the names by which elements ride on others, and particles stand for others. */
function linkElements(elements: GfxElement[]): void {
  const byName = new Map(elements.map((element) => [element.section.text('Name'), element]));
  byName.delete('');
  const mountOf = ({ section }: GfxElement) => byName.get(section.text('BindEle'));
  for (const element of elements) {
    const { section, mounts, motion, drawn } = element;
    let mount = mountOf(element);
    for (; mount && mount.motion !== motion && mounts.length < MAX_MOUNTS; mount = mountOf(mount)) {
      mounts.push(mount.motion);
    }
    const carried = byName.get(section.text('DummyEle'));
    if (drawn?.shape.kind !== 'emitter' || !carried) continue;
    // Emitters may not be nested, since that could form a cycle.
    if (carried.drawn && carried.drawn.shape.kind !== 'emitter')
      drawn.shape.carries = carried.drawn;
    else element.drawn = undefined;
  }
}

function groupOf(root: Section, elements: GfxElement[]): EffectGroup {
  const shown = elements.filter(({ section }) => !section.flag('IsDummy'));
  const duration = shown.reduce((max, { motion }) => Math.max(max, watchingTime(motion)), 0);
  return {
    elements: shown
      .map(({ section, drawn }) => ({ drawn, priority: section.number('Priority') }))
      .sort((a, b) => a.priority - b.priority)
      .flatMap(({ drawn }) => drawn ?? []),
    // Older files misspell the key.
    scale: root.number('DefaultScale', root.number('DedaultScale', 1)),
    alpha: root.number('DefaultAlpha', 1),
    speed: speedOf(root, 'PlaySpeed'),
    duration: Math.min(Math.max(duration, MIN_SECONDS), MAX_SECONDS),
  };
}

/** Reads the gfx files of one model, each once, with their textures in that model's list. */
export class EffectLibrary {
  constructor(private readonly textures: TextureSet) {}

  /** The effect that a line of another file names. */
  async find(from: DecodeContext, entry: Entry | undefined): Promise<Gfx | undefined> {
    const file = await findInGame(from, entry, 'effect', ['gfx']);
    return file && from.read(file, this.read);
  }

  readonly read = async (context: DecodeContext): Promise<Gfx> => {
    const root = await readSections(context, GFX_GRAMMAR);
    const elements: GfxElement[] = [];
    for (const section of root.list('elements')) {
      elements.push(await this.readElement(context, section, elements.length));
    }
    linkElements(elements);
    return { context, version: root.text('Version'), elements, group: groupOf(root, elements) };
  };

  private async readElement(context: DecodeContext, section: Section, seed: number) {
    const element: GfxElement = { section, motion: readMotion(section), mounts: [] };
    let shape: Shape | undefined = readShape(section);
    if (typeOf(section) === 'Container') {
      element.nested = await this.find(context, section.entry('GfxPath'));
      const timing = { speed: speedOf(section, 'PlaySpeed'), loop: section.flag('LoopFlag') };
      shape = element.nested && { kind: 'nested', group: element.nested.group, ...timing };
    } else if (typeOf(section) === 'Sound') {
      for (const entry of section.all('Path')) await findInGame(context, entry, 'sound', ['sfx']);
    }
    const look = readLook(section, await this.findTexture(context, section.entry('TexFile')));
    element.drawn = shape && { shape, look, motion: element.motion, mounts: element.mounts, seed };
    return element;
  }

  private async findTexture(context: DecodeContext, entry?: Entry): Promise<number> {
    if (!entry?.value) return -1;
    const request = textureRequest(entry.value, ['gfx/textures', '.'], entry.path);
    return this.textures.find(request, context);
  }
}
