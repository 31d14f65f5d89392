import type { Field, ValueOf } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import type { DecodeContext } from '../../format';
import { checkRecordSize } from '../../shared/idtech/layout';
import type { FrameSurface } from './frame-model';
import { Md3Shader, type Md3SurfaceHeader } from './md3-layout';
import type { PackedFrames } from './packed-frames';

type SharedHeader = Omit<ValueOf<typeof Md3SurfaceHeader>, 'frameCount' | 'vertexOffset'>;

/** Reads what MD3 and MDC surfaces share. `readFrames` gets a way to seek within the surface. */
export function readSurface<H extends SharedHeader>(
  surface: RecordReader,
  headerField: Field<H>,
  readFrames: (
    header: H,
    at: (offset: number) => RecordReader,
  ) => { frames: PackedFrames; vertexPath: string },
): FrameSurface {
  const start = surface.offset;
  const header = surface.read('header', headerField);
  const { name, vertexCount, triangleCount } = header;
  const at = (offset: number) => surface.seek(start + offset);
  surface.tree.node.meaning = name;

  const shaders = at(header.shaderOffset).array('shaders', Md3Shader, header.shaderCount);
  const indices = at(header.triangleOffset).view('triangles', 'u32', triangleCount, 3);
  const uvs = at(header.uvOffset).view('uvs', 'f32', vertexCount, 2);
  const { frames, vertexPath } = readFrames(header, at);

  const dataSize = frames.keys.length + indices.byteLength + shaders.length * Md3Shader.size;
  const isBlank = vertexCount === 0 && triangleCount === 0 && header.endOffset === 0;
  if (!isBlank) checkRecordSize(surface, header.endOffset, headerField.size + dataSize);
  at(header.endOffset);
  const shader = shaders.at(0)?.name ?? '';
  return { name, shader, indices, uvs, frames, path: surface.tree.path, vertexPath };
}

/** A blank surface does not say where the next begins, so the engine draws none after it. */
export function readSurfaces(
  context: DecodeContext,
  reader: RecordReader,
  count: number,
  readRow: (row: RecordReader) => FrameSurface,
): FrameSurface[] {
  const rows = reader.rows('surfaces', `list[${count}]`);
  const surfaces: FrameSurface[] = [];
  while (surfaces.length < count) {
    const start = reader.offset;
    const surface = readRow(rows.group(''));
    if (reader.offset === start) {
      const message = `surface ${surfaces.length + 1} of ${count} is blank and ends the list, as it does in the game`;
      context.report('info', 'tolerated', message, { field: surface.path });
      break;
    }
    surfaces.push(surface);
  }
  return surfaces;
}
