import { mat4 } from 'gl-matrix';
import { flippedV, needsReversing, reversed } from '../../asset/finish/finish-geometry';
import {
  lastFrame,
  namedClips,
  stepRate,
  type LazyClip,
  type Track,
  type TrackTarget,
} from '../../asset/model/clip';
import { linearToSrgb, type Material } from '../../asset/model/material';
import { vertexCount, type Conventions, type LazyModel, type Mesh } from '../../asset/model/model';
import { meshStates, partName } from '../../asset/model/parts';
import { isMirrored, posedPositions, transformPoints } from '../../asset/pose/deform';
import { Bounds } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import { messageOf } from '../../binary/format-error';
import { chooseMeshes, lookOf, type SurfaceChoice } from '../model-choice';
import { posedNormals } from './posed-normals';
import { worldToTarget } from './target-space';

/** A mesh at rest, in the target's space, winding and UV origin. */
export interface Surface {
  name: string;
  mesh: Mesh;
  material: Material;
  positions: Float32Array;
  normals: Float32Array;
  /** The set that the colour map uses, with that map's transform applied. */
  uvs: Float32Array;
  /** In sRGB, and only where they tint the surface. */
  colors?: Float32Array;
  indices: Uint32Array;
}

/** A clip as evenly spaced frames. */
export interface SampledClip {
  clip: LazyClip;
  tracks: Track[];
  frames: number;
  fps: number;
}

function mappedUvs({ geometry }: Mesh, { maps }: Material): Float32Array {
  const { uvSet = 0, transform } = maps.baseColor ?? {};
  const stored = geometry.uvs.at(uvSet) ?? geometry.uvs.at(0);
  const uvs = stored?.slice() ?? new Float32Array(vertexCount(geometry) * 2);
  if (!transform?.every(Number.isFinite)) return uvs;
  const [a, b, c, d, e, f] = transform;
  for (let at = 0; at < uvs.length; at += 2) {
    const [u, v] = [uvs[at], uvs[at + 1]];
    uvs[at] = a * u + c * v + e;
    uvs[at + 1] = b * u + d * v + f;
  }
  return uvs;
}

/** Another material on the same triangles needs blending, and would only flicker without it. */
function isSecondLayer({ auxiliary, geometry: { positions } }: Mesh, meshes: Mesh[]): boolean {
  const hasSameVertices = ({ geometry }: Mesh) =>
    geometry.positions.length === positions.length &&
    geometry.positions.every((value, i) => value === positions[i]);
  return !!auxiliary && meshes.some((other) => !other.auxiliary && hasSameVertices(other));
}

/** A model as a writer needs it: its chosen surfaces and clips, in the target's conventions. */
export class BakedModel {
  /** What the written file cannot hold exactly. */
  readonly notes = new Set<string>();
  readonly toTarget: Float32Array;
  readonly rest: Pose;
  readonly surfaces: Surface[];
  readonly clips: SampledClip[] = [];
  private readonly moving: Pose;

  private constructor(
    readonly model: LazyModel,
    readonly target: Conventions,
    private readonly choice: SurfaceChoice,
  ) {
    this.toTarget = worldToTarget(model.conventions, target);
    this.rest = new Pose(model).update([], choice.controls);
    this.moving = new Pose(model);
    const states = meshStates(model, lookOf(choice));
    const chosen = chooseMeshes(model, choice);
    const meshes = chosen.map((index) => model.meshes[index]);
    const distinct = chosen.filter((_, i) => !isSecondLayer(meshes[i], meshes));
    if (distinct.length < chosen.length)
      this.notes.add('of layered materials, only the first layer is kept');
    this.surfaces = distinct.map((index) =>
      this.bakeSurface(index, model.materials[states[index].material]),
    );
  }

  static async of(
    model: LazyModel,
    target: Conventions,
    choice: SurfaceChoice,
    withClips: boolean,
  ) {
    const baked = new BakedModel(model, target, choice);
    for (const clip of withClips ? namedClips(model.clips) : []) {
      try {
        const tracks = await clip.load();
        if (tracks.length > 0)
          baked.clips.push({ clip, tracks, frames: lastFrame(clip) + 1, fps: stepRate(clip) });
      } catch (error) {
        baked.notes.add(`the clip "${clip.name}" is left out: ${messageOf(error)}`);
      }
    }
    return baked;
  }

  /** The pose at a frame. It is valid until the next call. */
  poseAt({ clip, tracks, fps }: SampledClip, frame: number): Pose {
    const time = Math.min(frame / fps, clip.duration);
    return this.moving.update([{ clip, tracks, time }], this.choice.controls);
  }

  positionsIn(pose: Pose, mesh: Mesh): Float32Array {
    const positions = posedPositions(mesh, pose);
    transformPoints(positions, this.toTarget);
    return positions;
  }

  normalsIn(pose: Pose, mesh: Mesh): Float32Array {
    return posedNormals(mesh, pose, this.toTarget);
  }

  /** A node's matrix in the target's space. It includes the change of unit, and any mirroring. */
  matrixIn(pose: Pose, node: number): mat4 {
    return mat4.multiply(mat4.create(), this.toTarget, pose.worldMatrices[node]);
  }

  /** Whether any clip has a track of this kind. */
  animates(target: TrackTarget): boolean {
    return this.clips.some(({ tracks }) => tracks.some((track) => track.target === target));
  }

  get restBounds(): Bounds {
    const bounds = new Bounds();
    for (const { positions, indices } of this.surfaces) bounds.addTriangles(positions, indices);
    return bounds;
  }

  private bakeSurface(index: number, material: Material): Surface {
    const { model, rest, target } = this;
    const mesh = model.meshes[index];
    const { indices, colors } = mesh.geometry;
    const isInsideOut = isMirrored(mesh, rest) !== mat4.determinant(this.toTarget) < 0;
    const uvs = mappedUvs(mesh, material);
    return {
      name: partName(model, { kind: 'mesh', index }),
      mesh,
      material,
      positions: this.positionsIn(rest, mesh),
      normals: this.normalsIn(rest, mesh),
      uvs: target.uvOrigin === 'bottom' ? flippedV(uvs) : uvs,
      colors: material.vertexColors
        ? colors?.map((value, i) => (i % 4 === 3 ? value : linearToSrgb(value)))
        : undefined,
      indices: new Uint32Array(
        isInsideOut === needsReversing(target) ? indices : reversed(indices),
      ),
    };
  }
}
