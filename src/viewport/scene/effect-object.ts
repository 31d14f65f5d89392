import * as THREE from 'three';
import { effectTextures } from '../../asset/model/texture-slots';
import {
  LIGHT,
  MAX_LIGHTS,
  MAX_QUADS,
  VERTEX,
  type DrawList,
  type Run,
} from '../../asset/pose/effects/draw-list';
import { EffectSimulation } from '../../asset/pose/effects/simulation';
import type { Pose } from '../../asset/pose/pose';
import { EffectMaterial } from '../materials/effect-material';
import type { TextureLibrary } from '../materials/texture-library';

const QUAD_CORNERS = [0, 1, 2, 0, 2, 3];
const BLEND_MODES = ['blend', 'add', 'multiply'];
const LIGHT_INTENSITY = 3;

function createGeometry(vertices: THREE.InterleavedBuffer): THREE.BufferGeometry {
  const attribute = (size: number, at: number) =>
    new THREE.InterleavedBufferAttribute(vertices, size, at);
  const indices = Uint32Array.from(
    { length: MAX_QUADS * 6 },
    (_, i) => Math.floor(i / 6) * 4 + QUAD_CORNERS[i % 6],
  );
  const geometry = new THREE.BufferGeometry()
    .setIndex(new THREE.BufferAttribute(indices, 1))
    .setAttribute('position', attribute(3, VERTEX.position))
    .setAttribute('uv', attribute(2, VERTEX.uv))
    .setAttribute('tint', attribute(4, VERTEX.color))
    .setAttribute('plain', attribute(2, VERTEX.plain));
  // Sorting would otherwise measure the whole buffer.
  geometry.boundingSphere = new THREE.Sphere();
  return geometry;
}

/** All of a model's effects, as one buffer of quads that is filled again for each frame. */
export class EffectObject {
  readonly root = new THREE.Group();
  private readonly simulation: EffectSimulation;
  private readonly vertices: THREE.InterleavedBuffer;
  private readonly geometry: THREE.BufferGeometry;
  private readonly materials: EffectMaterial[] = [];
  /** The texture of each material, and the material for each texture and blend mode. */
  private readonly materialTextures: number[] = [];
  private readonly materialIndices = new Map<number, number>();
  private readonly groups: THREE.GeometryGroup[] = [];
  private readonly upload = { start: 0, count: 0 };
  /** Their number never changes, since that would compile every lit material again. */
  private readonly lights = Array.from(
    { length: MAX_LIGHTS },
    () => new THREE.PointLight('#000', LIGHT_INTENSITY, 0, 0),
  );

  constructor(
    private readonly restPose: Pose,
    private readonly textures: TextureLibrary,
  ) {
    this.simulation = new EffectSimulation(restPose);
    this.vertices = new THREE.InterleavedBuffer(this.simulation.list.vertices, VERTEX.width);
    this.vertices.setUsage(THREE.DynamicDrawUsage);
    this.geometry = createGeometry(this.vertices);
    const mesh = new THREE.Mesh(this.geometry, this.materials);
    mesh.frustumCulled = false;
    mesh.renderOrder = 1;
    this.root.add(mesh, ...this.lights);
    // Asked for now, they are there when the model is first called ready.
    for (const texture of effectTextures(restPose.model)) {
      if (restPose.model.textures.at(texture)?.path) textures.get('baseColor', { texture });
    }
  }

  /** Takes the textures as they are now. Call it again when one has arrived. */
  bindTextures(): void {
    this.materials.forEach((material, index) => {
      const texture = this.materialTextures[index];
      const isFound = texture >= 0 && this.restPose.model.textures.at(texture)?.path;
      material.setTexture(isFound ? this.textures.get('baseColor', { texture }) : null);
    });
  }

  update(pose: Pose, camera: THREE.Camera): void {
    const list = this.simulation.update(pose, camera.matrixWorld.elements);
    this.geometry.groups.length = list.runCount;
    for (let i = 0; i < list.runCount; i++) {
      const run = list.runs[i];
      const group = (this.groups[i] ??= { start: 0, count: 0 });
      group.start = run.firstQuad * 6;
      group.count = run.quads * 6;
      group.materialIndex = this.materialFor(run);
      this.geometry.groups[i] = group;
    }
    if (list.vertexCount > 0) {
      this.upload.count = list.vertexCount * VERTEX.width;
      this.vertices.updateRanges[0] = this.upload;
      this.vertices.needsUpdate = true;
    }
    this.updateLights(list);
  }

  dispose(): void {
    for (const owned of [this.geometry, ...this.materials, ...this.lights]) owned.dispose();
  }

  private materialFor({ texture, blend }: Run): number {
    const key = texture * BLEND_MODES.length + BLEND_MODES.indexOf(blend);
    let index = this.materialIndices.get(key);
    if (index === undefined) {
      index = this.materials.push(new EffectMaterial(blend)) - 1;
      this.materialTextures.push(texture);
      this.materialIndices.set(key, index);
      this.bindTextures();
    }
    return index;
  }

  private updateLights({ lights, lightCount }: DrawList): void {
    for (let i = 0; i < MAX_LIGHTS; i++) {
      const light = this.lights[i];
      const at = i * LIGHT.width;
      light.intensity = i < lightCount ? LIGHT_INTENSITY : 0;
      light.position.fromArray(lights, at + LIGHT.position);
      light.color.fromArray(lights, at + LIGHT.color).convertSRGBToLinear();
      light.distance = lights[at + LIGHT.range];
    }
  }
}
