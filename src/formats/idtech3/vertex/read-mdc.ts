import type { Vec3 } from '../../../asset/model/vectors';
import { checkBlockSize } from '../../../binary/limits';
import { arrayOf } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { DecodeContext } from '../../format';
import { quatFromAngles } from '../../shared/idtech/conventions';
import { name } from '../../shared/idtech/layout';
import type { FrameModel, FrameSurface, FrameTag } from './frame-model';
import { Md3Vertex, MdcDelta, POSITION_SCALE } from './md3-layout';
import { MdcHeader, MdcSurfaceHeader, MdcTag, TAG_ANGLE_UNIT } from './mdc-layout';
import { readFrameBounds } from './read-md3';
import { readSurface, readSurfaces } from './read-surface';

const UNPACKED_VERTEX_BYTES = 32;

function readMdcSurface(surface: RecordReader, frameCount: number): FrameSurface {
  return readSurface(surface, MdcSurfaceHeader, (header, at) => {
    const ifUsed = (frames: number) => (header.vertexCount > 0 ? frames : 0);
    const framesOf = (name: string, vertex: Field<unknown>, frames: number) =>
      surface.stored(name, arrayOf(vertex, header.vertexCount, true), ifUsed(frames), true);
    at(header.baseFrameOffset);
    const bases = framesOf('baseFrames', Md3Vertex, header.baseFrameCount);
    at(header.deltaFrameOffset);
    const deltas = framesOf('deltaFrames', MdcDelta, header.deltaFrameCount);
    const keyOfFrame = at(header.baseIndexOffset).numbers('baseIndex', 'i16', ifUsed(frameCount));
    at(header.deltaIndexOffset);
    const deltaIndex = surface.numbers('deltaIndex', 'i16', deltas.count > 0 ? frameCount : 0);

    for (let frame = 0; frame < keyOfFrame.length; frame++) {
      const base = keyOfFrame[frame];
      if (base < 0 || base >= bases.count) {
        throw surface.fault(`baseIndex[${frame}]`, `there is no base frame ${base}`);
      }
      if (deltas.count > 0 && deltaIndex[frame] >= deltas.count) {
        const message = `there is no compressed frame ${deltaIndex[frame]}`;
        throw surface.fault(`deltaIndex[${frame}]`, message);
      }
    }
    const deltaOfFrame = deltas.count > 0 ? deltaIndex : undefined;
    return {
      frames: {
        count: frameCount,
        keys: bases.bytes,
        keyOfFrame,
        deltas: deltas.bytes,
        deltaOfFrame,
      },
      vertexPath: `${bases.path}[${keyOfFrame.at(0) ?? 0}]`,
    };
  });
}

export async function readMdc(context: DecodeContext): Promise<FrameModel> {
  const reader = await context.reader();
  const header = reader.read('header', MdcHeader);
  const { version, frameCount, tagCount } = header;
  const reach = readFrameBounds(reader.seek(header.frameOffset), frameCount);
  const names = reader.seek(header.tagNameOffset).array('tagNames', name, tagCount);
  const tagFrames = reader
    .seek(header.tagOffset)
    .stored('tags', arrayOf(MdcTag, tagCount), tagCount > 0 ? frameCount : 0);
  const tagsAt = (frame: number): FrameTag[] =>
    tagFrames.at(frame).map(({ position, angles: [pitch, yaw, roll] }, slot) => ({
      name: names[slot],
      translation: position.map((value) => value * POSITION_SCALE) as Vec3,
      rotation: quatFromAngles(pitch, yaw, roll, TAG_ANGLE_UNIT),
      scale: [1, 1, 1],
    }));

  reader.seek(header.surfaceOffset);
  const surfaces = readSurfaces(context, reader, header.surfaceCount, (row) =>
    readMdcSurface(row, frameCount),
  );
  // Frames can share their data, so the file's size does not bound the work of going through them.
  const vertices = surfaces.reduce((sum, { uvs }) => sum + uvs.length / 2, 0);
  checkBlockSize(frameCount * vertices * UNPACKED_VERTEX_BYTES, 'the vertex frames');
  return { version, frameCount, reach, surfaces, tagsAt };
}
