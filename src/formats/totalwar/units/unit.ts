import { idleClipName } from '../../../asset/model/clip';
import { skinFromRestPose } from '../../../asset/model/hierarchy';
import {
  createModel,
  createNode,
  type LazyModel,
  type SceneNode,
} from '../../../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../../../asset/model/transforms';
import type { NodeRef } from '../../../binary/tree/tree-node';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import { TOTAL_WAR_CONVENTIONS } from '../conventions';
import { firstFrameBones } from './anim-tracks';
import { findClips, findSkeleton, type Skeleton } from './find-clips';
import { MaterialSet } from './materials';
import { readAnim } from './read-anim';
import type { Point } from './read-rigid-material';
import type { RigidMesh, RigidModel } from './read-rigid-model';

/** A rigid model's place in a unit. */
export interface UnitPart {
  rigid: RigidModel;
  /** The slot that holds it, if it is one of several parts. */
  slot?: { name: string; source: NodeRef };
  attachPoint?: string;
  hidden?: boolean;
}

interface Rig extends Skeleton {
  skin: number;
}

function pointTransform({ matrix }: Point) {
  const columns = identityMatrix();
  matrix.forEach((value, i) => (columns[(i % 4) * 4 + Math.floor(i / 4)] = value));
  return decomposeMatrix(columns);
}

/** Puts rigid models on the skeletons that they share. */
class UnitBuilder {
  readonly model: LazyModel;
  readonly rigs = new Map<string, Rig | undefined>();
  private readonly materials: MaterialSet;
  /** Nodes by name, in lower case. */
  private readonly points = new Map<string, number>();
  private readonly bones = new Map<string, number>();
  private readonly budget = new Budget('the unit');

  constructor(private readonly context: DecodeContext) {
    const materials = (this.materials = new MaterialSet(context));
    this.model = createModel(TOTAL_WAR_CONVENTIONS, {
      materials: materials.list,
      textures: materials.textures.list,
    });
  }

  async add({ rigid, slot, attachPoint, hidden }: UnitPart): Promise<void> {
    const isSkinned = rigid.meshes.some(({ geometry }) => geometry.influences);
    // A prop goes where its point is, whatever skeleton its file names.
    const needsRig = isSkinned || !attachPoint;
    if (needsRig && !attachPoint) await this.rigFor(rigid, -1);
    const parent = attachPoint ? this.findPoint(attachPoint, slot?.source) : -1;
    const part = slot
      ? this.addNode(createNode(slot.name, 'part', { parent, source: slot.source }))
      : -1;
    const rig = needsRig ? await this.rigFor(rigid, part) : undefined;
    const boneNode = (bone: number) => (rig && bone in rig.bones ? rig.firstNode + bone : part);

    for (const mesh of rigid.meshes) {
      const { name, geometry, lod, source } = mesh;
      this.budget.spendInstances(1 + mesh.points.length);
      for (const point of mesh.points) this.addPoint(point, boneNode(point.bone));
      this.model.meshes.push({
        name,
        geometry,
        lod,
        source,
        hidden,
        auxiliary: mesh.isAuxiliary,
        material: await this.materials.add(mesh.surface),
        node: geometry.influences ? part : this.pivotNode(mesh, boneNode(mesh.bone)),
        skin: geometry.influences && rig?.skin,
      });
    }
  }

  private addNode(node: SceneNode): number {
    return this.model.nodes.push(node) - 1;
  }

  /** Meshes without weights are stored centred on their own box. */
  private pivotNode({ name, pivot, source }: RigidMesh, parent: number): number {
    if (pivot.every((value) => value === 0)) return parent;
    return this.addNode(
      createNode(`${name} pivot`, 'node', { parent, translation: pivot, source }),
    );
  }

  private addPoint(point: Point, parent: number): void {
    const { name, source } = point;
    if (this.points.has(name.toLowerCase())) return;
    const tag = createNode(name, 'tag', { parent, source, ...pointTransform(point) });
    this.points.set(name.toLowerCase(), this.addNode(tag));
  }

  private findPoint(name: string, source?: NodeRef): number {
    const node = this.points.get(name.toLowerCase()) ?? this.bones.get(name.toLowerCase());
    if (node !== undefined) return node;
    const message = `no mesh or skeleton of the unit has the attachment point "${name}"`;
    this.context.report('warning', 'missing-attachment-point', message, {
      file: source?.file,
      field: source?.path,
    });
    return -1;
  }

  private async rigFor({ context, skeleton: name }: RigidModel, parent: number) {
    const key = name.toLowerCase();
    if (name === '' || this.rigs.has(key)) return this.rigs.get(key);
    const file = await findSkeleton(context, name);
    const anim = file && (await context.read(file, readAnim));
    this.rigs.set(key, anim && this.addRig(name, firstFrameBones(anim), parent));
    return this.rigs.get(key);
  }

  private addRig(name: string, bones: SceneNode[], root: number): Rig {
    const firstNode = this.model.nodes.length;
    for (const bone of bones) {
      const node = this.addNode({
        ...bone,
        parent: bone.parent < 0 ? root : firstNode + bone.parent,
      });
      if (!this.bones.has(bone.name.toLowerCase())) this.bones.set(bone.name.toLowerCase(), node);
    }
    const { joints, inverseBind } = skinFromRestPose(bones);
    const skin =
      this.model.skins.push({ joints: joints.map((joint) => firstNode + joint), inverseBind }) - 1;
    return { name, bones, firstNode, skin };
  }
}

export async function assembleUnit(context: DecodeContext, parts: UnitPart[]): Promise<LazyModel> {
  const builder = new UnitBuilder(context);
  // An attachment point may belong to a later sibling, so attached parts come last.
  for (const part of parts) if (!part.attachPoint) await builder.add(part);
  for (const part of parts) if (part.attachPoint) await builder.add(part);

  const { model } = builder;
  const rigs = [...builder.rigs.values()].filter((rig) => rig !== undefined);
  for (const [index, rig] of rigs.entries()) {
    // A bow or a banner with bones of its own moves beside the body.
    const layer = index > 0 ? rig.name : undefined;
    for (const clip of await findClips(context, rig)) model.clips.push({ ...clip, layer });
  }
  // Only the slots of an applied fragment have a source, and they are what the user came to see.
  const slots = model.clips.filter(({ source, layer }) => source && layer === undefined);
  model.defaultClip = idleClipName(slots) ?? slots.at(0)?.name;
  return model;
}
