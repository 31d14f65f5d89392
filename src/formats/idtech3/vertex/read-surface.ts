import type { Field, ValueOf } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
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
  checkRecordSize(surface, header.endOffset, headerField.size + dataSize);
  at(header.endOffset);
  const shader = shaders.at(0)?.name ?? '';
  return { name, shader, indices, uvs, frames, path: surface.tree.path, vertexPath };
}
