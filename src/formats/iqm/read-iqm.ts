import { TRANSFORM_WIDTH } from '../../asset/model/clip';
import { createNode, type SceneNode } from '../../asset/model/model';
import { quatWithNegativeW, readTransform } from '../../asset/model/transforms';
import type { Quat, Vec3 } from '../../asset/model/vectors';
import type { ValueOf } from '../../binary/struct/field';
import type { RecordReader } from '../../binary/struct/record-reader';
import { decodeTextAt, fixedString } from '../../binary/struct/strings';
import type { DecodeContext } from '../format';
import { FULL_SCALE } from '../shared/geometry/interleaved';
import type { IqmAnimation, IqmContent, IqmMesh } from './iqm-content';
import { readFrames } from './iqm-frames';
import {
  ANIMATION_LOOPS,
  ARRAY_TYPES,
  COMPONENT_TYPES,
  IqmBounds,
  IqmHeader,
  iqmRecords,
  type IqmRecords,
} from './iqm-layout';

interface Reading {
  context: DecodeContext;
  reader: RecordReader;
  header: ValueOf<typeof IqmHeader>;
  records: IqmRecords;
  textAt: (offset: number) => string;
}

/** Meshes may share data, but a file that repeats all of it this often is lying. */
const MAX_REPEATS = 16;
const MAX_NAME_LENGTH = 4096;

function readText(reader: RecordReader, { textOffset, textSize }: Reading['header']) {
  const table = reader.cursor.fork(textOffset);
  if (textSize > 0 && !table.has(textSize)) reader.seek(textOffset).bytes('text', textSize);
  const text = textSize > 0 ? table.take(textSize) : new Uint8Array(0);
  const starts = [textOffset];
  for (let at = 0; at < text.length; at++) {
    if (text[at] === 0 || at === text.length - 1) starts.push(textOffset + at + 1);
  }
  reader.lazyList('text', 'string', starts, (row, index) => {
    const field = fixedString(starts[index + 1] - starts[index]);
    Object.assign(row.tree.node, { field, value: row.peek(field), fields: undefined });
  });
  return (offset: number) => decodeTextAt(text, offset, MAX_NAME_LENGTH);
}

function toFloats(stored: ArrayLike<number>, largest = 1): Float32Array {
  if (stored instanceof Float32Array) return stored;
  const values = new Float32Array(stored.length);
  const unit = 1 / largest;
  for (let i = 0; i < values.length; i++) values[i] = stored[i] * unit;
  return values;
}

function readVertexArrays({ reader, header, records }: Reading): IqmContent['arrays'] {
  const { vertexArrayOffset, vertexArrayCount, vertexCount } = header;
  const declared = reader
    .seek(vertexArrayOffset)
    .array('vertexArrays', records.VertexArray, vertexArrayCount);
  const arrays: IqmContent['arrays'] = {};
  if (declared.length === 0) return arrays;

  const vertices = reader.group('vertices');
  for (const { type, format, size, offset } of declared) {
    const component = COMPONENT_TYPES[format];
    const role = ARRAY_TYPES.at(type);
    vertices.seek(offset);
    if (!role || arrays[role]) {
      vertices.storedNumbers(records.arrayTypeName(type), component, vertexCount, size);
      continue;
    }
    const stored = vertices.view(role, component, vertexCount, size);
    if (role === 'blendindexes') {
      arrays[role] = { size, values: stored instanceof Uint8Array ? stored : toFloats(stored) };
    } else {
      // As the reference compiler writes them, other integers are fractions.
      const fullScale = component === 'f64' ? 1 : FULL_SCALE[component];
      arrays[role] = { size, values: toFloats(stored, fullScale) };
    }
  }
  return arrays;
}

function checkRange(reader: RecordReader, field: string, end: number, total: number, of: string) {
  if (end <= total) return;
  throw reader.fault(
    field,
    `expected a range within the file's ${total} ${of}, but it ends at ${end}`,
  );
}

function readMeshes({ reader, header, records, textAt }: Reading): IqmMesh[] {
  const meshes = reader.seek(header.meshOffset).array('meshes', records.Mesh, header.meshCount);
  const { triangleCount, vertexCount } = header;
  const triangles = reader.seek(header.triangleOffset).view('triangles', 'u32', triangleCount, 3);
  let budget = (triangleCount + vertexCount) * MAX_REPEATS;

  return meshes.map((mesh, index) => {
    const path = `meshes[${index}]`;
    const end = mesh.firstTriangle + mesh.triangleCount;
    checkRange(reader, `${path}.triangleCount`, end, triangleCount, 'triangles');
    checkRange(
      reader,
      `${path}.vertexCount`,
      mesh.firstVertex + mesh.vertexCount,
      vertexCount,
      'vertices',
    );
    budget -= mesh.triangleCount + mesh.vertexCount;
    if (budget < 0)
      throw reader.fault(path, 'expected meshes with their own vertices and triangles');
    return {
      firstVertex: mesh.firstVertex,
      vertexCount: mesh.vertexCount,
      path,
      name: textAt(mesh.name),
      material: textAt(mesh.material),
      triangles: triangles.subarray(mesh.firstTriangle * 3, end * 3),
      triangleSource: { path: 'triangles', first: mesh.firstTriangle },
    };
  });
}

function readJoints({ context, reader, header, records, textAt }: Reading): SceneNode[] {
  const joints = reader.seek(header.jointOffset).array('joints', records.Joint, header.jointCount);
  return joints.map(({ name, parent, translation, rotation, scale }, index) =>
    createNode(textAt(name), 'bone', {
      parent,
      translation: translation as Vec3,
      rotation:
        header.version === 1 ? quatWithNegativeW(...(rotation as Vec3)) : (rotation as Quat),
      scale: scale as Vec3,
      source: context.ref(`joints[${index}]`),
    }),
  );
}

function readAnimations({ reader, header, records, textAt }: Reading): IqmAnimation[] {
  return reader
    .seek(header.animationOffset)
    .array('animations', records.Animation, header.animationCount)
    .map((animation, index) => {
      const path = `animations[${index}]`;
      const end = animation.firstFrame + animation.frameCount;
      checkRange(reader, `${path}.frameCount`, end, header.frameCount, 'frames');
      const loop = (animation.flags & ANIMATION_LOOPS) !== 0;
      const { firstFrame, frameCount, frameRate } = animation;
      return { name: textAt(animation.name), firstFrame, frameCount, frameRate, loop, path };
    });
}

function readExtensions({ reader, header, records, textAt }: Reading): void {
  const visited = new Set([0]);
  const rows = reader.rows('extensions', 'IqmExtension[]');
  for (
    let at = header.extensionOffset;
    !visited.has(at) && visited.size <= header.extensionCount;
  ) {
    visited.add(at);
    const row = rows.seek(at).group('');
    const extension = row.read('header', records.Extension);
    row.tree.node.meaning = textAt(extension.name);
    if (extension.size > 0) row.seek(extension.dataOffset).bytes('data', extension.size);
    at = extension.nextOffset;
  }
}

/** The sections that nothing draws. Damage in one costs only that section. */
function readExtras(reading: Reading): void {
  const { context, reader, header } = reading;
  const sections: [string, number, () => unknown][] = [
    [
      'the adjacency',
      header.adjacencyOffset,
      () => reader.storedNumbers('adjacency', 'i32', header.triangleCount, 3),
    ],
    [
      'the bounds',
      header.boundsOffset,
      () => reader.stored('bounds', IqmBounds, header.frameCount, true),
    ],
    [
      'the comment',
      header.commentOffset,
      () => reader.read('comment', fixedString(header.commentSize)),
    ],
    ['the extensions', header.extensionOffset, () => readExtensions(reading)],
  ];
  for (const [what, offset, read] of sections) {
    reader.seek(offset);
    if (offset !== 0) context.attempt(what, read);
  }
}

/** An animation file has poses and no joints: its bones have parents, but no names. */
function jointsFromPoses(context: DecodeContext, frames: ReturnType<typeof readFrames>) {
  const first = new Float32Array(frames.poses.count * TRANSFORM_WIDTH);
  frames.readFrame(0, first);
  return Array.from({ length: frames.poses.count }, (_, index) =>
    createNode('', 'bone', {
      parent: frames.poses.at(index).parent,
      source: context.ref(`poses[${index}]`),
      ...readTransform(first, index * TRANSFORM_WIDTH),
    }),
  );
}

export async function readIqm(context: DecodeContext): Promise<IqmContent & { version: number }> {
  const reader = await context.reader();
  const header = reader.read('header', IqmHeader);
  const textAt = readText(reader, header);
  const reading = { context, reader, header, textAt, records: iqmRecords(header.version, textAt) };

  const arrays = readVertexArrays(reading);
  const meshes = readMeshes(reading);
  const joints = readJoints(reading);
  const animations = readAnimations(reading);
  const frames = readFrames(reader, header, joints);
  readExtras(reading);

  const { version, frameCount } = header;
  return {
    version,
    arrays,
    meshes,
    joints: joints.length === 0 && frameCount > 0 ? jointsFromPoses(context, frames) : joints,
    animations,
    frameCount,
    poseCount: frames.poses.count,
    readFrame: frames.readFrame,
  };
}
