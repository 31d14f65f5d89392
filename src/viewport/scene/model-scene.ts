import * as THREE from 'three';
import type { Model } from '../../asset/model/model';
import { findPart, meshStates } from '../../asset/model/parts';
import { boxLines } from '../../asset/model/shapes';
import type { Bounds } from '../../asset/pose/measure';
import { Pose } from '../../asset/pose/pose';
import { activeOverlays, helperOverlayId } from '../../state/view/overlays';
import type { View } from '../../state/view/view';
import { createFloatTexture, floatsOf } from '../materials/skinning';
import { TextureLibrary, type TextureLoader } from '../materials/texture-library';
import { createUvChecker } from '../materials/uv-checker';
import { createHelperObject } from '../overlays/helper-object';
import { AxesOverlay, createLines, disposeLines } from '../overlays/line-overlays';
import { helperColors, PALETTE } from '../overlays/palette';
import { SkeletonOverlay } from '../overlays/skeleton-overlay';
import { EffectObject } from './effect-object';
import { MeshObject, type SceneResources } from './mesh-object';
import { meshBounds } from './posed-bounds';

export type SceneView = Pick<
  View,
  'variant' | 'lod' | 'visibility' | 'mode' | 'overlays' | 'part' | 'bare'
>;

/** Markers keep their size on screen. These are fractions of the view's height. */
const JOINT_SIZE = 0.0035;
const AXIS_LENGTH = 0.04;

/** A large model comes in over several frames: this many triangles, then twice as many each time. */
const FIRST_FRAME_TRIANGLES = 100_000;

const size = new THREE.Vector3();

/** All that the GPU holds for one model. Whoever creates it disposes of it. */
export class ModelScene {
  readonly root = new THREE.Group();
  readonly shadowCasters = new THREE.Group();
  readonly textures: TextureLibrary;
  /** The meshes that the view draws, and the overlays that it has on. */
  drawnMeshes: number[] = [];
  overlays = new Set<string>();
  /** Of the pose on show, while their overlay is on. */
  bounds?: Bounds;

  private readonly meshes: MeshObject[] = [];
  private readonly resources: SceneResources;
  private readonly effects?: EffectObject;
  private readonly palettes: THREE.DataTexture[];
  private skeleton?: SkeletonOverlay;
  private readonly axes: AxesOverlay;
  private readonly helpers: ReturnType<typeof createHelperObject>[];
  private readonly box = createLines(boxLines([0, 0, 0], [1, 1, 1]), PALETTE.bounds, true);
  private checker?: THREE.Texture;
  private revealedMeshes = 0;
  private revealedTriangles = 0;

  constructor(
    readonly model: Model,
    renderer: THREE.WebGLRenderer,
    loadTexture: TextureLoader,
    onTexture: (texture: number, error?: unknown) => void,
  ) {
    this.textures = new TextureLibrary(renderer, loadTexture, (texture, error) => {
      for (const mesh of this.meshes) mesh.bindTextures();
      this.effects?.bindTextures();
      onTexture(texture, error);
    });
    this.palettes = model.skins.map((skin) => createFloatTexture(skin.joints.length * 4));
    this.resources = {
      restPose: new Pose(model),
      palettes: this.palettes,
      textures: this.textures,
      uvChecker: () => (this.checker ??= createUvChecker()),
    };
    this.axes = new AxesOverlay(model.nodes.length);
    this.helpers = model.helpers.map(createHelperObject);
    for (const lines of this.helpers) this.root.add(lines);
    this.root.add(this.axes.lines, this.box);
    if (model.effects?.length) {
      this.effects = new EffectObject(this.resources.restPose, this.textures);
      this.root.add(this.effects.root);
    }
  }

  /** Builds one more mesh, and tells whether there was one. No view shows before all are built. */
  addNextMesh(): boolean {
    if (this.meshes.length === this.model.meshes.length) return false;
    this.meshes.push(new MeshObject(this.meshes.length, this.resources));
    return true;
  }

  get drawnObjects(): THREE.Mesh[] {
    return this.drawnMeshes.map((index) => this.meshes[index].solid);
  }

  showsBackFaces(mesh: number): boolean {
    return this.meshes[mesh].showsBackFaces;
  }

  setView(view: SceneView): void {
    const { model } = this;
    if (this.meshes.length < model.meshes.length) return;
    const part = findPart(model, view.part);
    const selected = (kind: string) => (part?.kind === kind ? part.index : -1);
    const node = selected('node');
    const states = meshStates(model, view);
    states.forEach(({ drawn, material }, index) => {
      const isSelected = index === selected('mesh') || material === selected('material');
      this.meshes[index].setLook({
        drawn,
        material,
        mode: view.mode,
        selected: isSelected,
        heatNode: node,
      });
    });
    this.drawnMeshes = states.flatMap(({ drawn }, index) => (drawn ? [index] : []));

    const active = [...activeOverlays(model, view.overlays)];
    const overlays = (this.overlays = new Set(
      active.filter((id) => !view.bare || id === 'effects'),
    ));
    if (overlays.has('skeleton')) this.root.add((this.skeleton ??= new SkeletonOverlay(model)));
    if (this.skeleton) this.skeleton.visible = overlays.has('skeleton');
    this.skeleton?.select(node);
    if (this.effects) this.effects.root.visible = overlays.has('effects');
    this.box.visible = overlays.has('bounds');
    const hasAxes = (index: number) =>
      index === node || (overlays.has('tags') && model.nodes[index].kind === 'tag');
    this.axes.show([...model.nodes.keys()].filter(hasAxes));
    const colors = helperColors(model);
    this.helpers.forEach((lines, index) => {
      const overlay = helperOverlayId(model.helpers[index].group);
      const isSelected = index === selected('helper');
      lines.visible = isSelected || overlays.has(overlay);
      // A level has hundreds of markers, which would show through every wall.
      if (model.isLevel) lines.material.depthTest = !isSelected;
      if (lines.material.vertexColors) return;
      lines.material.color.set((isSelected ? undefined : colors.get(overlay)) ?? PALETTE.selection);
    });
  }

  /** Whether every mesh has had its turn to go to the GPU. */
  get isRevealed(): boolean {
    return this.revealedMeshes === this.meshes.length;
  }

  /** `viewHeight` is how much of the world the view spans at the camera's target. */
  update(pose: Pose, viewHeight: number, camera: THREE.Camera): void {
    if (!this.isRevealed) this.revealMore();
    for (let skin = 0; skin < this.palettes.length; skin++) {
      floatsOf(this.palettes[skin]).set(pose.skinMatrices[skin]);
      this.palettes[skin].needsUpdate = true;
    }
    for (let i = 0; i < this.meshes.length; i++) this.meshes[i].update(pose);
    if (this.effects?.root.visible) this.effects.update(pose, camera);
    for (let i = 0; i < this.helpers.length; i++) {
      this.helpers[i].matrixWorld.fromArray(pose.worldMatrices[this.model.helpers[i].node]);
    }
    if (this.skeleton?.visible) this.skeleton.update(pose, viewHeight * JOINT_SIZE);
    if (this.axes.lines.visible) this.axes.update(pose, viewHeight * AXIS_LENGTH);
    const bounds = (this.bounds = this.box.visible
      ? meshBounds(pose, this.drawnMeshes)
      : undefined);
    if (bounds) {
      const [x, y, z] = bounds.isEmpty ? [0, 0, 0] : bounds.min;
      this.box.matrixWorld.makeTranslation(x, y, z).scale(size.fromArray(bounds.size));
    }
  }

  dispose(): void {
    for (const owned of [...this.meshes, ...this.palettes, this.textures]) owned.dispose();
    this.skeleton?.dispose();
    for (const lines of [...this.helpers, this.axes.lines, this.box]) disposeLines(lines);
    this.effects?.dispose();
    this.checker?.dispose();
  }

  private revealMore(): void {
    const drawn = new Set(this.drawnMeshes);
    const limit = this.revealedTriangles * 2 + FIRST_FRAME_TRIANGLES;
    while (!this.isRevealed && this.revealedTriangles < limit) {
      const index = this.revealedMeshes++;
      this.root.add(this.meshes[index].solid);
      this.shadowCasters.add(this.meshes[index].caster);
      if (drawn.has(index))
        this.revealedTriangles += this.model.meshes[index].geometry.indices.length / 3;
    }
  }
}
