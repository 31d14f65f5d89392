import { MAX_INFLUENCES } from '../../../asset/model/model';
import { transformFromAxes, type Transform } from '../../../asset/model/transforms';
import { startsWith, viewOf } from '../../../binary/struct/byte-cursor';
import type { ValueOf } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { DecodeContext } from '../../format';
import { checkCount, checkSurface, MAX_SURFACES } from '../../shared/idtech/engine-limits';
import { readSurface, type WeightedSurface } from './read-surface';
import * as layout from './skeletal-layout';

export const MAX_BONES = 128;

/** The bones and frames of an MDS or MDX. Frames stay packed until a clip needs them. */
export interface Skeleton {
  context: DecodeContext;
  version: number;
  bones: ValueOf<typeof layout.Bone>[];
  frameCount: number;
  frameSize: number;
  frames: DataView;
}

export interface BodyTag {
  name: string;
  bone: number;
  /** Within the bone. An MDS tag has none: it turns the opposite way to its bone. */
  transform?: Transform;
}

/** The surfaces and tags of an MDS or MDM. */
export interface Body {
  context: DecodeContext;
  version: number;
  surfaces: WeightedSurface[];
  tags: BodyTag[];
  /** Only an MDS has its own. */
  skeleton?: Skeleton;
}

function readSkeleton(
  context: DecodeContext,
  reader: RecordReader,
  header: ValueOf<typeof layout.MdxHeader>,
): Skeleton {
  const { version, boneCount, frameCount } = header;
  if (frameCount === 0) throw reader.fault('header.frameCount', 'expected at least one frame');
  const bones = reader.seek(header.boneOffset).array('bones', layout.Bone, boneCount);
  const frame = layout.frameOf(boneCount);
  const { bytes } = reader.seek(header.frameOffset).stored('frames', frame, frameCount, true);
  checkCount(context, 'bone-limit', 'header.boneCount', 'bones', boneCount, MAX_BONES);
  return { context, version, bones, frameCount, frameSize: frame.size, frames: viewOf(bytes) };
}

export async function readMdx(context: DecodeContext): Promise<Skeleton> {
  const reader = await context.reader();
  return readSkeleton(context, reader, reader.read('header', layout.MdxHeader));
}

function readSurfaces(
  context: DecodeContext,
  reader: RecordReader,
  header: ValueOf<typeof layout.MdmHeader>,
  vertex: typeof layout.MdmVertex,
) {
  const { surfaceCount } = header;
  const surfaces = reader
    .seek(header.surfaceOffset)
    .list('surfaces', surfaceCount, (row) => readSurface(row, vertex), layout.SurfaceHeader.size);
  checkCount(
    context,
    'surface-limit',
    'header.surfaceCount',
    'surfaces',
    surfaceCount,
    MAX_SURFACES,
  );
  for (const surface of surfaces) {
    checkSurface(context, surface);
    if (surface.maxWeights <= MAX_INFLUENCES) continue;
    const found = `a vertex of "${surface.name}" has ${surface.maxWeights} weights`;
    const message = `${found}; the first ${MAX_INFLUENCES} are used`;
    context.report('warning', 'weight-limit', message, { field: surface.path });
  }
  return surfaces;
}

function readMdmTag(row: RecordReader): BodyTag {
  const start = row.offset;
  const tag = row.read('header', layout.MdmTag);
  row.tree.node.meaning = tag.name;
  row
    .seek(start + tag.boneReferenceOffset)
    .storedNumbers('boneReferences', 'i32', tag.boneReferenceCount);
  row.seek(start + tag.endOffset);
  return { name: tag.name, bone: tag.bone, transform: transformFromAxes(tag.offset, tag.axes) };
}

/** Reads an MDS or an MDM. */
export async function readBody(context: DecodeContext): Promise<Body> {
  const reader = await context.reader();
  if (startsWith(reader.cursor.bytes, 'MDSW')) {
    const header = reader.read('header', layout.MdsHeader);
    const skeleton = readSkeleton(context, reader, header);
    const surfaces = readSurfaces(context, reader, header, layout.MdsVertex);
    const tags = reader.seek(header.tagOffset).array('tags', layout.MdsTag, header.tagCount);
    return { context, version: header.version, surfaces, tags, skeleton };
  }
  const header = reader.read('header', layout.MdmHeader);
  const surfaces = readSurfaces(context, reader, header, layout.MdmVertex);
  const tags = reader
    .seek(header.tagOffset)
    .list('tags', header.tagCount, readMdmTag, layout.MdmTag.size);
  return { context, version: header.version, surfaces, tags };
}
