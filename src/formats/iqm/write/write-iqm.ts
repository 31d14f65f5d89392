import { firstEqualRows, TupleIndex } from '../../../asset/finish/welding';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { encodeField, writeField, writeFields } from '../../../binary/struct/encode';
import type { NumberType } from '../../../binary/struct/number-arrays';
import { cString } from '../../../binary/struct/strings';
import type { BakedModel, Surface } from '../../../export/bake/baked-model';
import { byteWeights } from '../../../export/bake/skeleton';
import { tangentsOf } from '../../../export/bake/tangents';
import type { ModelWriter } from '../../../export/model-writer';
import {
  ANIMATION_LOOPS,
  ARRAY_TYPES,
  COMPONENT_TYPES,
  IqmBounds,
  IqmHeader,
  IqmPose,
  iqmRecords,
  type ArrayType,
} from '../iqm-layout';
import { IQM_CAPABILITIES, iqmSource, type IqmSource } from './iqm-source';
import { packFrames } from './pack-frames';

const VERSION = 2;
const RECORDS = iqmRecords(VERSION, () => '');

/** An attribute, with an array for each surface. */
type Attribute = [type: ArrayType, format: NumberType, size: number, parts: ArrayBufferView[]];

function attributesOf({ surfaces, colors, skeleton }: IqmSource): Attribute[] {
  if (surfaces.length === 0) return [];
  const attributes: Attribute[] = [
    ['position', 'f32', 3, surfaces.map(({ positions }) => positions)],
    ['texcoord', 'f32', 2, surfaces.map(({ uvs }) => uvs)],
    ['normal', 'f32', 3, surfaces.map(({ normals }) => normals)],
    ['tangent', 'f32', 4, surfaces.map(tangentsOf)],
  ];
  const { joints, influences } = skeleton;
  if (joints.length > 0) {
    const fitsBytes = joints.length <= 256;
    const indices = influences.map((each) =>
      fitsBytes ? new Uint8Array(each.joints) : new Int32Array(each.joints),
    );
    attributes.push(
      ['blendindexes', fitsBytes ? 'u8' : 'i32', 4, indices],
      ['blendweights', 'u8', 4, influences.map(byteWeights)],
    );
  }
  if (colors)
    attributes.push([
      'color',
      'u8',
      4,
      colors.map((each) => new Uint8ClampedArray(each.map((value) => value * 255))),
    ]);
  return attributes;
}

/** For each edge, the triangle of the file that has it the other way round, or -1. */
function adjacencyOf({ positions, indices }: Surface, firstTriangle: number): Int32Array {
  const places = firstEqualRows(positions, 3);
  const edges = new TupleIndex(2, indices.length);
  const ends = new Int32Array(2);
  const edgeAt = (corner: number, isReversed: boolean) => {
    ends[isReversed ? 1 : 0] = places[indices[corner]];
    ends[isReversed ? 0 : 1] = places[indices[corner - (corner % 3) + ((corner + 1) % 3)]];
    return edges.add(ends);
  };
  const owners = new Int32Array(indices.length * 2).fill(-1);
  for (let corner = 0; corner < indices.length; corner++)
    owners[edgeAt(corner, false)] = firstTriangle + Math.floor(corner / 3);
  return new Int32Array(indices.length).map((_, corner) => owners[edgeAt(corner, true)]);
}

function encodeIqm(baked: BakedModel, source: IqmSource): Uint8Array {
  const { skeleton, surfaces, materials } = source;
  const text = new ByteSink();
  const addText = (name: string) => writeField(text, cString(), name);
  addText('');

  let vertexCount = 0;
  let triangleCount = 0;
  const meshes = surfaces.map(({ name, positions, indices }, index) => {
    const mesh = {
      name: addText(name),
      material: addText(materials[index]),
      firstVertex: vertexCount,
      vertexCount: positions.length / 3,
      firstTriangle: triangleCount,
      triangleCount: indices.length / 3,
    };
    vertexCount += mesh.vertexCount;
    triangleCount += mesh.triangleCount;
    return mesh;
  });
  const joints = skeleton.joints.map(({ name, parent }, index) => ({
    name: addText(name),
    parent,
    ...skeleton.bindPose[index],
  }));
  let nextFrame = 0;
  const animations = skeleton.clips.map(({ clip, frames, fps }) => {
    const firstFrame = nextFrame;
    nextFrame += frames;
    return {
      name: addText(clip.name),
      firstFrame,
      frameCount: frames,
      frameRate: fps,
      flags: clip.loop ? ANIMATION_LOOPS : 0,
    };
  });
  const frames = packFrames(baked, skeleton, surfaces.length > 0);
  text.align(4);

  const sink = new ByteSink();
  sink.claim(IqmHeader.size);
  /** Writes a section, and gives its offset. That of an empty one is 0. */
  const section = (write: () => unknown) => {
    const start = sink.length;
    write();
    sink.align(4);
    return sink.length > start ? start : 0;
  };
  const arrays = (parts: ArrayBufferView[]) =>
    section(() => parts.forEach((part) => sink.append(part)));
  const textOffset = arrays([text.finish()]);
  const vertexArrays = attributesOf(source).map(([type, format, size, parts]) => ({
    type: ARRAY_TYPES.indexOf(type),
    flags: 0,
    format: COMPONENT_TYPES.indexOf(format),
    size,
    offset: arrays(parts),
  }));
  const header = encodeField(IqmHeader, {
    magic: 'INTERQUAKEMODEL',
    version: VERSION,
    flags: 0,
    textSize: text.length,
    textOffset,
    meshCount: meshes.length,
    meshOffset: section(() => writeFields(sink, RECORDS.Mesh, meshes)),
    vertexArrayCount: vertexArrays.length,
    vertexCount,
    vertexArrayOffset: section(() => writeFields(sink, RECORDS.VertexArray, vertexArrays)),
    triangleCount,
    triangleOffset: arrays(
      surfaces.map(({ indices }, i) => indices.map((vertex) => vertex + meshes[i].firstVertex)),
    ),
    adjacencyOffset: arrays(
      surfaces.map((surface, i) => adjacencyOf(surface, meshes[i].firstTriangle)),
    ),
    jointCount: joints.length,
    jointOffset: section(() => writeFields(sink, RECORDS.Joint, joints)),
    poseCount: frames.poses.length,
    poseOffset: section(() => writeFields(sink, IqmPose, frames.poses)),
    animationCount: animations.length,
    animationOffset: section(() => writeFields(sink, RECORDS.Animation, animations)),
    frameCount: frames.frameCount,
    frameChannelCount: frames.channelCount,
    frameOffset: arrays([frames.data]),
    boundsOffset: section(() => writeFields(sink, IqmBounds, frames.bounds)),
    commentSize: 0,
    commentOffset: 0,
    extensionCount: 0,
    extensionOffset: 0,
    fileSize: sink.length,
  });
  sink.overwrite(0, header);
  return sink.finish();
}

export const iqmWriter: ModelWriter = {
  ...IQM_CAPABILITIES,
  async write(baked, stem, options) {
    const source = await iqmSource(baked, stem, options);
    return { bytes: encodeIqm(baked, source), companions: source.companions };
  },
};
