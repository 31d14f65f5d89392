import type { ClipEvent, LazyClip } from '../../../asset/model/clip';
import { counted } from '../../../display/wording';
import type { FileEntry } from '../../../files/file-entry';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { readFragment } from '../animation/fragment';
import type { NamedFile } from '../animation/layouts';
import { readMeta } from '../animation/meta';

async function fileOf(context: DecodeContext, { name }: NamedFile, role: string) {
  return name === '' ? undefined : context.find({ name, role, paths: [name], optional: true });
}

async function eventsOf(context: DecodeContext, metas: NamedFile[]): Promise<ClipEvent[]> {
  const events: ClipEvent[] = [];
  for (const meta of metas) {
    const file = await fileOf(context, meta, 'animation events');
    for (const { name, start, subject } of (file && (await context.read(file, readMeta)))?.tags ??
      []) {
      if (start === undefined || !(start >= 0)) continue;
      events.push({ time: start, label: subject ? `${name} ${subject}` : name });
    }
  }
  return events.sort((a, b) => a.time - b.time);
}

/** The applied fragments that are for this skeleton, by their own word or by a clip of theirs. */
async function takeFragments(context: DecodeContext, skeleton: string, clips: Set<string>) {
  const fitting = new Set<FileEntry>();
  for (const file of await context.appliedOf('anim-fragment')) {
    const fragment = await context.read(file, readFragment);
    const hasClip = fragment?.entries.some((entry) =>
      entry.clips.some(({ clip }) => clips.has(baseName(clip.name).toLowerCase())),
    );
    if (hasClip || fragment?.skeleton.toLowerCase() === skeleton.toLowerCase()) fitting.add(file);
  }
  return context.takeApplied((_, file) => fitting.has(file));
}

/**
 * Puts the slots of applied fragments first, each with the events of its `.meta` files. `clips` are
 * those of the drop that fit the skeleton.
 */
export async function clipsBySlot(
  context: DecodeContext,
  skeleton: string,
  clips: Map<FileEntry, LazyClip>,
): Promise<LazyClip[]> {
  const names = new Set([...clips.keys()].map(({ path }) => baseName(path).toLowerCase()));
  const slotted = new Map<string, LazyClip>();
  const others = new Map(clips);
  for (const file of await takeFragments(context, skeleton, names)) {
    const { entries = [], slotNames } = (await context.read(file, readFragment)) ?? {};
    const absent = new Set<string>();
    for (const { slot, clips: named } of entries) {
      for (const { clip, meta, sound } of named.filter((item) => item.clip.name !== '')) {
        const found = await fileOf(context, clip, 'animation');
        const fitting = found && clips.get(found);
        if (!fitting) {
          absent.add(clip.name);
          continue;
        }
        const name = `${slotNames?.get(slot) ?? `Slot ${slot}`}: ${fitting.name}`;
        const events = await eventsOf(context, [meta, sound]);
        const source = { file: file.path, path: clip.field };
        slotted.set(name, { ...fitting, name, events, source });
        others.delete(found);
      }
    }
    if (absent.size === 0) continue;
    const message = `of the fragment's clips, ${counted(absent.size, 'file')} for this skeleton cannot be found here; the game may have them`;
    context.report('info', 'absent-clips', message, { file: file.path });
  }
  return [...slotted.values(), ...others.values()];
}
