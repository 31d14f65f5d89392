import { transformFromAxes } from '../../../asset/model/transforms';
import { arrayOf } from '../../../binary/struct/composites';
import type { ValueOf } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { DecodeContext } from '../../format';
import type { FrameModel, FrameSurface, FrameTag } from './frame-model';
import { Md3Frame, Md3Header, Md3SurfaceHeader, Md3Tag, Md3Vertex, TagHeader } from './md3-layout';
import { readSurface, readSurfaces } from './read-surface';

/** The surface's own frame count is sometimes 0 with the data there, so the file's is used. */
function readMd3Surface(surface: RecordReader, count: number): FrameSurface {
  return readSurface(surface, Md3SurfaceHeader, ({ vertexCount, vertexOffset }, at) => {
    const frame = arrayOf(Md3Vertex, vertexCount, true);
    const keys = at(vertexOffset).stored('frames', frame, vertexCount > 0 ? count : 0, true);
    return { frames: { count, keys: keys.bytes }, vertexPath: `${keys.path}[{frame}]` };
  });
}

export function readFrameBounds(reader: RecordReader, frameCount: number): number {
  if (frameCount === 0) throw reader.fault('header.frameCount', 'expected at least one frame');
  const { min, max } = reader.stored('frames', Md3Frame, frameCount).at(0);
  // Exporters leave the bounds of an empty model inside out.
  return min[0] <= max[0] ? Math.max(...[...min, ...max].map(Math.abs)) : 0;
}

function frameTag({ name, origin, axes }: ValueOf<typeof Md3Tag>): FrameTag {
  return { name, ...transformFromAxes(origin, axes) };
}

/** A TAG file is one frame of an MD3's tags. */
export async function readTagFile(context: DecodeContext): Promise<FrameModel> {
  const reader = await context.reader();
  const { version, tagCount } = reader.read('header', TagHeader);
  const tags = reader.rows('tags').array('', Md3Tag, tagCount).map(frameTag);
  return { version, frameCount: 1, reach: 0, surfaces: [], tagsAt: () => tags };
}

export async function readMd3(context: DecodeContext): Promise<FrameModel> {
  const reader = await context.reader();
  const header = reader.read('header', Md3Header);
  const { frameCount, tagCount } = header;
  const reach = readFrameBounds(reader.seek(header.frameOffset), frameCount);

  const tagFrames = reader
    .seek(header.tagOffset)
    .stored('tags', arrayOf(Md3Tag, tagCount), tagCount > 0 ? frameCount : 0);
  const tagsAt = (frame: number): FrameTag[] => tagFrames.at(frame).map(frameTag);

  reader.seek(header.surfaceOffset);
  const surfaces = readSurfaces(context, reader, header.surfaceCount, (row) =>
    readMd3Surface(row, frameCount),
  );
  return { version: header.version, frameCount, reach, surfaces, tagsAt };
}
