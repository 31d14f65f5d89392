import { bakeTransformTracks, TRANSFORM_WIDTH, type Track } from '../../../asset/model/clip';
import { createModel, createNode, type Mesh } from '../../../asset/model/model';
import { writeTransform, type Transform } from '../../../asset/model/transforms';
import { frameValues } from '../../../asset/model/vertex-frames';
import type { DecodeContext } from '../../format';
import { ID_TECH_CONVENTIONS } from '../../shared/idtech/conventions';
import type { Part, PartSurface } from '../../shared/idtech/figure/part';
import { Md3Vertex } from './md3-layout';
import { unpackFrames, type PackedFrames } from './packed-frames';

export interface FrameSurface {
  name: string;
  shader: string;
  indices: Uint32Array;
  uvs: Float32Array;
  frames: PackedFrames;
  /** Its record in the property tree, and the array of its vertices. */
  path: string;
  vertexPath: string;
}

export interface FrameTag extends Transform {
  name: string;
}

/** A model that stores every vertex and tag for every frame. */
export interface FrameModel {
  version: number;
  frameCount: number;
  /** How far from the origin the first frame's stored bounds go along any axis. */
  reach: number;
  surfaces: FrameSurface[];
  tagsAt(frame: number): FrameTag[];
}

export interface DetailLevel {
  context: DecodeContext;
  file: FrameModel;
}

/** The node that carries the surfaces. The tags follow it. */
const BODY = 0;

function surfaceMesh(context: DecodeContext, surface: FrameSurface, lod: number): Mesh {
  const { name, indices, uvs, path } = surface;
  const vertexCount = uvs.length / 2;
  const firstKey = {
    count: 1,
    keys: surface.frames.keys.subarray(0, vertexCount * Md3Vertex.size),
  };
  const frames = unpackFrames(context.isSkimmed ? firstKey : surface.frames, vertexCount);
  return {
    name,
    lod,
    material: -1,
    node: BODY,
    source: context.ref(path),
    geometry: {
      indices,
      uvs: [uvs],
      positions: frameValues(frames, 0, 'positions'),
      normals: frameValues(frames, 0, 'normals'),
      frames: frames.count > 1 && vertexCount > 0 ? frames : undefined,
      vertexSource: { array: context.ref(surface.vertexPath) },
      triangleSource: { array: context.ref(`${path}.triangles`) },
    },
  };
}

function partSurface(context: DecodeContext, { name, shader, path }: FrameSurface): PartSurface {
  const lowered = name.toLowerCase();
  // The engine cuts off a final `_1`, so that one skin serves every level of detail.
  const skinKeys = [lowered, lowered.replace(/(?<=.)_.$/, '')];
  return { shader, skinKeys, context, field: shader === '' ? path : `${path}.shaders[0].name` };
}

/** `levels` begins with the finest, which gives the tags and the frame count. */
export function framePart(levels: DetailLevel[]): Part {
  const [{ context, file }] = levels;
  const model = createModel(ID_TECH_CONVENTIONS, {
    nodes: [createNode('', 'node')],
    frameCount: file.frameCount,
  });
  const surfaces: PartSurface[] = [];
  levels.forEach((level, lod) => {
    for (const surface of level.file.surfaces) {
      model.meshes.push(surfaceMesh(level.context, surface, lod));
      surfaces.push(partSurface(level.context, surface));
    }
  });
  const tagNodes = file.tagsAt(0).map((tag, slot) => {
    const source = context.ref(`tags[0][${slot}]`);
    return model.nodes.push(createNode(tag.name, 'tag', { parent: BODY, source, ...tag })) - 1;
  });

  const tracks = (frames: number[], times: Float32Array): Track[] => {
    const tagTracks = bakeTransformTracks(tagNodes, times, (key, out) => {
      const tags = file.tagsAt(frames[key]);
      tags.forEach((tag, slot) => writeTransform(out, slot * TRANSFORM_WIDTH, tag));
    });
    const values = Float32Array.from(frames);
    return [{ target: 'frame', index: BODY, times, values }, ...tagTracks];
  };
  const frames = { count: file.frameCount, tracks };
  return { context, version: file.version, model, surfaces, frames };
}
