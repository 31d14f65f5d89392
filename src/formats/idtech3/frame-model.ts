import { bakeTransformTracks, fixedRate, frameTimes, TRANSFORM_WIDTH } from '../../asset/clip';
import { WHOLE_FILE_CLIP, type LazyClip, type Track } from '../../asset/clip';
import { createMaterial, type Material } from '../../asset/material';
import { createModel, createNode } from '../../asset/model';
import type { LazyModel, Mesh, VertexFrames } from '../../asset/model';
import { writeTransform, type Transform } from '../../asset/transforms';
import type { DecodeContext } from '../format';
import { imagePaths, TextureSet } from '../shared/textures';
import { ID_TECH_CONVENTIONS, ID_TECH_FPS } from './conventions';

export interface FrameSurface {
  name: string;
  shader: string;
  indices: Uint32Array;
  uvs: Float32Array;
  frames: VertexFrames;
  /** Its record in the property tree. */
  path: string;
}

export interface FrameTag extends Transform {
  name: string;
}

/** A model that stores every vertex and tag for every frame. */
export interface FrameModel {
  version: number;
  frameCount: number;
  surfaces: FrameSurface[];
  tagsAt(frame: number): FrameTag[];
}

/** The node that carries the surfaces. The tags follow it. */
const BODY = 0;

function surfaceMesh(context: DecodeContext, surface: FrameSurface, material: number): Mesh {
  const { name, indices, uvs, frames, path } = surface;
  const frameLength = (uvs.length / 2) * 3;
  return {
    name,
    material,
    node: BODY,
    source: context.ref(path),
    geometry: {
      indices,
      uvs: [uvs],
      positions: frames.positions.subarray(0, frameLength),
      normals: frames.normals.subarray(0, frameLength),
      frames: frames.count > 1 ? frames : undefined,
      vertexSource: { array: context.ref(`${path}.frames[{frame}]`) },
      triangleSource: { array: context.ref(`${path}.triangles`) },
    },
  };
}

async function surfaceMaterial(
  context: DecodeContext,
  surface: FrameSurface,
  textures: TextureSet,
) {
  const { shader, path } = surface;
  const material: Material = createMaterial(shader || surface.name, { source: context.ref(path) });
  if (shader !== '') {
    const field = `${path}.shaders[0].name`;
    const request = { name: shader, paths: imagePaths(shader), byName: true, field };
    material.maps.baseColor = { texture: await textures.find(request) };
    material.source = context.ref(field);
  }
  return material;
}

function wholeFileClip(context: DecodeContext, file: FrameModel, tagNodes: number[]): LazyClip {
  const load = (): Track[] => {
    const times = frameTimes(file.frameCount, ID_TECH_FPS);
    const tagTracks = bakeTransformTracks(tagNodes, times, (frame, out) => {
      file.tagsAt(frame).forEach((tag, slot) => writeTransform(out, slot * TRANSFORM_WIDTH, tag));
    });
    const values = times.map((_, frame) => frame);
    return [{ target: 'frame', index: BODY, times, values }, ...tagTracks];
  };
  const timing = fixedRate(file.frameCount, ID_TECH_FPS);
  return { name: WHOLE_FILE_CLIP, ...timing, wholeFile: true, source: context.ref('frames'), load };
}

export async function buildFrameModel(
  context: DecodeContext,
  file: FrameModel,
): Promise<LazyModel> {
  const textures = new TextureSet(context);
  const model = createModel(ID_TECH_CONVENTIONS, {
    nodes: [createNode('', 'node')],
    textures: textures.list,
    frameCount: file.frameCount,
  });
  const tagNodes = file.tagsAt(0).map(({ name, ...transform }, slot) => {
    const source = context.ref(`tags[0][${slot}]`);
    return model.nodes.push(createNode(name, 'tag', { ...transform, parent: BODY, source })) - 1;
  });

  const materials = new Map<string, number>();
  for (const surface of file.surfaces) {
    const key = surface.shader || surface.path;
    const material =
      materials.get(key) ??
      model.materials.push(await surfaceMaterial(context, surface, textures)) - 1;
    materials.set(key, material);
    model.meshes.push(surfaceMesh(context, surface, material));
  }
  if (file.frameCount > 1) model.clips.push(wholeFileClip(context, file, tagNodes));
  return model;
}
