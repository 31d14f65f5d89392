import { fixedRate, type LazyClip } from '../../../asset/model/clip';
import type { SceneNode } from '../../../asset/model/model';
import { RecordReader } from '../../../binary/struct/record-reader';
import { TreeGroup } from '../../../binary/tree/tree-group';
import type { FileEntry } from '../../../files/file-entry';
import { filesWhere } from '../../../files/listing';
import { stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { animTracks } from './anim-tracks';
import { readAnim, readAnimHeader } from './read-anim';
import { clipsBySlot } from './slot-clips';

export interface Skeleton {
  name: string;
  bones: SceneNode[];
  /** The model's node for its first bone. */
  firstNode: number;
}

const HEADER_BYTES = 2048;
/** A game has tens of thousands of clips, and a compressed one is unpacked whole for its header. */
const MAX_SNIFFED = 4000;

type Header = ReturnType<typeof readAnimHeader>;
const headers = new WeakMap<FileEntry, Promise<Header | undefined>>();

/** Nothing if the file is no clip: other games use the extension too. */
function headerOf(file: FileEntry): Promise<Header | undefined> {
  const header =
    headers.get(file) ??
    file
      .open()
      .then((source) => source.read(0, HEADER_BYTES))
      .then((bytes) => readAnimHeader(RecordReader.over(bytes, TreeGroup.root(''))))
      .catch(() => undefined);
  headers.set(file, header);
  return header;
}

async function candidatesFor(context: DecodeContext, name: string): Promise<FileEntry[]> {
  const files = await filesWhere(
    context.files,
    (path) => path.endsWith('.anim') && !/(^|\/)skeletons\//.test(path) && stemOf(path) !== name,
  );
  if (files.length <= MAX_SNIFFED) return files;
  const message = `of ${files.length} animations, only those in a folder "${name}" were tried`;
  context.report('info', 'many-clips', message);
  return files.filter(({ gamePath }) => gamePath.toLowerCase().includes(`/${name}/`));
}

export function findSkeleton(context: DecodeContext, name: string, optional = false) {
  const paths = [`animations/skeletons/${name}.anim`];
  return context.find({
    name,
    role: 'skeleton',
    paths,
    byName: true,
    optional,
    field: 'header.skeleton',
  });
}

/** Every clip of the drop that names the skeleton, the applied ones first. Keys load when played. */
export async function findClips(context: DecodeContext, skeleton: Skeleton): Promise<LazyClip[]> {
  const name = skeleton.name.toLowerCase();
  const fitting = new Map<FileEntry, Header>();
  const candidates = await candidatesFor(context, name);
  for (const [index, file] of candidates.entries()) {
    const header = file === context.file ? undefined : await headerOf(file);
    if (header?.skeleton.toLowerCase() === name) fitting.set(file, header);
    if (index % 100 === 99) context.progress(index / candidates.length);
  }
  const applied = await context.takeApplied((_, file) => fitting.has(file));
  const ordered = [...fitting].sort(([a], [b]) => applied.indexOf(b) - applied.indexOf(a));

  const clips = ordered.map(([file, { rate, duration }]): [FileEntry, LazyClip] => {
    const name = stemOf(file.path);
    context.listReference({ name, role: 'animation', path: file.path, tried: [] });
    const intervals = Math.round(duration * fixedRate(1, rate).fps);
    const clip: LazyClip = {
      name,
      ...fixedRate(intervals > 0 && intervals < 2 ** 24 ? intervals + 1 : 1, rate),
      async load() {
        const anim = await context.read(file, readAnim);
        return anim ? animTracks(anim, skeleton.bones, skeleton.firstNode) : [];
      },
    };
    return [file, clip];
  });
  return clipsBySlot(context, skeleton.name, new Map(clips));
}
