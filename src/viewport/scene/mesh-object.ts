import * as THREE from 'three';
import { SORT } from '../../asset/model/material';
import type { Mesh } from '../../asset/model/model';
import { blendShape, changesShape } from '../../asset/pose/deform';
import type { Pose } from '../../asset/pose/pose';
import { playback } from '../../state/playback/playback';
import { isMapMode, MAP_MODES, type ViewMode } from '../../state/view/view';
import { setSpriteAttributes } from '../materials/deforms';
import { DiagnosticMaterial } from '../materials/diagnostic-material';
import { MapMaterial } from '../materials/map-material';
import { LayeredMaterial } from '../materials/pass-material';
import { createOffsetTexture, setSkinAttributes } from '../materials/skinning';
import { MAX_UV_SETS, SurfaceMaterial, type Surface } from '../materials/surface-material';
import type { TextureLibrary } from '../materials/texture-library';
import { PALETTE } from '../overlays/palette';

/** What all the meshes of a scene share. */
export interface SceneResources {
  restPose: Pose;
  palettes: THREE.DataTexture[];
  textures: TextureLibrary;
  uvChecker(): THREE.Texture;
}

export interface MeshLook {
  drawn: boolean;
  material: number;
  mode: ViewMode;
  selected: boolean;
  /** The node whose weights the heat map shows, or -1. */
  heatNode: number;
}

type Skin = SurfaceMaterial | MapMaterial | LayeredMaterial | DiagnosticMaterial;

const MIRROR = new THREE.Matrix4().makeScale(-1, 1, 1);
/** Keeps every sort between the whole numbers by which cut-outs, effects and overlays are ordered. */
const SORT_SCALE = 0.01;
const NO_MATERIAL = new THREE.MeshBasicMaterial();

function createGeometry({ geometry, skin }: Mesh): THREE.BufferGeometry {
  const { positions, normals, uvs, colors, indices, influences } = geometry;
  const result = new THREE.BufferGeometry();
  const isDynamic = changesShape(geometry);
  const vectors = (values: Float32Array) =>
    isDynamic
      ? new THREE.BufferAttribute(values.slice(), 3).setUsage(THREE.DynamicDrawUsage)
      : new THREE.BufferAttribute(values, 3);

  result.setIndex(new THREE.BufferAttribute(indices, 1));
  result.setAttribute('position', vectors(positions));
  if (normals) result.setAttribute('normal', vectors(normals));
  if (colors) result.setAttribute('color', new THREE.BufferAttribute(colors, 4));
  uvs.slice(0, MAX_UV_SETS).forEach((set, index) => {
    result.setAttribute(index === 0 ? 'uv' : `uv${index}`, new THREE.BufferAttribute(set, 2));
  });
  if (influences && skin !== undefined) setSkinAttributes(result, influences);
  // Only the sorting of transparent meshes uses this, so a few vertices are enough.
  const step = 3 * Math.ceil(positions.length / 3 / 64);
  const sample = new THREE.Box3();
  const point = new THREE.Vector3();
  for (let at = 0; at < positions.length; at += step)
    sample.expandByPoint(point.fromArray(positions, at));
  result.boundingSphere = sample.getBoundingSphere(new THREE.Sphere());
  return result;
}

/** The poses place every object, so three must neither move nor cull them. */
export function placedByPose<O extends THREE.Object3D>(object: O): O {
  object.matrixAutoUpdate = false;
  object.matrixWorldAutoUpdate = false;
  object.frustumCulled = false;
  return object;
}

/** One mesh on the GPU, with the wireframe that can be drawn over it. */
export class MeshObject {
  readonly solid: THREE.Mesh<THREE.BufferGeometry, THREE.Material | THREE.Material[]>;
  /** The same mesh in the ground shadow. */
  readonly caster: THREE.Mesh<THREE.BufferGeometry, DiagnosticMaterial>;
  private readonly mesh: Mesh;
  private readonly surface: Surface;
  private wire?: THREE.Mesh<THREE.BufferGeometry, DiagnosticMaterial>;
  private skin?: Skin;
  private look?: MeshLook;
  /** The vertex frames and morph weights for which the buffers were last filled. */
  private readonly shapeState: Float32Array;

  constructor(
    private readonly index: number,
    private readonly resources: SceneResources,
  ) {
    const { restPose, palettes, textures } = resources;
    const { model } = restPose;
    const mesh = (this.mesh = model.meshes[index]);
    const { geometry, skin } = mesh;
    this.solid = placedByPose(new THREE.Mesh(createGeometry(mesh), NO_MATERIAL));
    this.surface = { model, geometry, textures };
    this.shapeState = new Float32Array(3 + (geometry.morphTargets?.length ?? 0)).fill(NaN);

    if (geometry.influences && skin !== undefined) {
      const { perVertex, offsets, joints } = geometry.influences;
      const offsetTexture = offsets && createOffsetTexture(offsets);
      this.surface.skinning = { perVertex, palette: palettes[skin], offsets: offsetTexture };
      const firstJoint = new THREE.Matrix4().fromArray(restPose.skinMatrices[skin], joints[0] * 16);
      if (firstJoint.determinant() < 0) this.solid.matrixWorld.copy(MIRROR);
    }
    const shade = new DiagnosticMaterial('shadow', geometry, this.surface.skinning);
    this.caster = placedByPose(new THREE.Mesh(this.solid.geometry, shade));
    this.caster.matrixWorld = this.solid.matrixWorld;
  }

  get showsBackFaces(): boolean {
    return [this.solid.material].flat().some(({ side }) => side !== THREE.FrontSide);
  }

  setLook(look: MeshLook): void {
    const { model } = this.surface;
    const isStale = look.mode !== this.look?.mode || look.material !== this.look.material;
    this.look = look;
    if (isStale) {
      this.skin?.dispose();
      this.skin = undefined;
    }
    // Materials are made on first showing, so that hidden meshes load no textures.
    if (!look.drawn) return;
    this.skin ??= this.createSkin(look);
    if (this.skin instanceof DiagnosticMaterial) {
      const joints = model.skins.at(this.mesh.skin ?? Infinity)?.joints;
      this.skin.heatJoint.value = joints?.indexOf(look.heatNode) ?? -1;
    }
    this.solid.material = this.skin instanceof DiagnosticMaterial ? this.skin : this.skin.material;
    // A cut-out's edge blends with what lies behind it, which must be drawn first.
    const isCutOut = [this.solid.material]
      .flat()
      .some((drawn) => drawn.alphaToCoverage && !drawn.transparent);
    const { sort, passes } = model.materials[look.material];
    const isSolid = sort === undefined || Math.floor(sort) === SORT.opaque || !passes;
    this.solid.renderOrder = isSolid ? Number(isCutOut) : (sort - SORT.blend) * SORT_SCALE;
    this.showWire(look);
  }

  bindTextures(): void {
    if (!(this.skin instanceof DiagnosticMaterial)) this.skin?.bindTextures();
  }

  update(pose: Pose): void {
    const { solid, mesh, look } = this;
    solid.visible = !!look?.drawn && pose.meshVisible[this.index] === 1;
    const blend = look && this.surface.model.materials[look.material].blend;
    this.caster.visible = solid.visible && (blend === 'opaque' || blend === 'mask');
    if (!look || !solid.visible) return;
    if (!this.surface.skinning) solid.matrixWorld.fromArray(pose.worldMatrices[mesh.node]);
    this.wire?.matrixWorld.copy(solid.matrixWorld);
    if (this.skin instanceof SurfaceMaterial || this.skin instanceof LayeredMaterial) {
      this.skin.update(pose, look.material * 4, playback.time);
    }
    if (changesShape(mesh.geometry) && this.shapeHasChanged(pose)) {
      const { position, normal } = solid.geometry.attributes;
      blendShape(mesh, pose, 'positions', position.array as Float32Array);
      blendShape(mesh, pose, 'normals', normal.array as Float32Array);
      position.needsUpdate = normal.needsUpdate = true;
      const { sprites } = this.surface.model.materials[look.material];
      if (sprites) setSpriteAttributes(solid.geometry, sprites);
    }
  }

  dispose(): void {
    this.solid.geometry.dispose();
    this.skin?.dispose();
    this.wire?.material.dispose();
    this.caster.material.dispose();
    this.surface.skinning?.offsets?.dispose();
  }

  private createSkin({ mode, material }: MeshLook): Skin {
    const { surface, solid } = this;
    const source = surface.model.materials[material];
    if (isMapMode(mode)) return new MapMaterial(source, surface, MAP_MODES[mode]);
    if (mode !== 'shaded' && mode !== 'unlit') {
      const checker = mode === 'uv' ? this.resources.uvChecker() : undefined;
      return new DiagnosticMaterial(mode, surface.geometry, surface.skinning, checker);
    }
    if (!source.passes) return new SurfaceMaterial(source, surface, mode === 'shaded');
    if (source.sprites) setSpriteAttributes(solid.geometry, source.sprites);
    const layered = new LayeredMaterial(source, surface, mode === 'shaded');
    solid.geometry.clearGroups();
    for (const draw of layered.material.keys()) solid.geometry.addGroup(0, Infinity, draw);
    return layered;
  }

  private showWire({ mode, selected, material: materialIndex }: MeshLook): void {
    const isShown = selected || mode === 'wireframe';
    // Pushing the fill back keeps it from flickering through its own lines.
    const { decal } = this.surface.model.materials[materialIndex];
    const offset = isShown ? 1 : -1;
    for (const material of [this.solid.material].flat()) {
      material.polygonOffset = isShown || !!decal;
      material.polygonOffsetFactor = material.polygonOffsetUnits = offset;
    }
    if (isShown && !this.wire) {
      const material = new DiagnosticMaterial(
        'lines',
        this.surface.geometry,
        this.surface.skinning,
      );
      this.solid.add((this.wire = placedByPose(new THREE.Mesh(this.solid.geometry, material))));
    }
    if (!this.wire) return;
    this.wire.visible = isShown;
    this.wire.material.lineColor.set(selected ? PALETTE.selection : PALETTE.wire);
    this.wire.material.alpha.value = mode === 'wireframe' ? 0.9 : 0.4;
  }

  private shapeHasChanged(pose: Pose): boolean {
    const { node, geometry } = this.mesh;
    let hasChanged = false;
    for (let i = 0; i < this.shapeState.length; i++) {
      const morph = i < 3 ? undefined : geometry.morphTargets?.[i - 3].morph;
      const value =
        morph === undefined ? pose.vertexFrames[node * 3 + i] : pose.morphWeights[morph];
      hasChanged ||= value !== this.shapeState[i];
      this.shapeState[i] = value;
    }
    return hasChanged;
  }
}
