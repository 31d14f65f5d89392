import type { Vec3 } from '../../../asset/model/vectors';
import { stemOf } from '../../../files/paths';
import { addRig } from '../animation/rig';
import { placeMesh } from '../mesh/mesh-resource';
import { addSkin, type Bones } from '../mesh/skin';
import type { Property } from '../property';
import { meshOf, type ComponentList } from './components';
import type { Scene } from './scene';

/** Positions are fixed-point numbers. */
export const UNITS_PER_METRE = 2 ** 17;
const SHADOW_NAME = /(^|[^a-z])shadows?([^a-z]|$)/i;

interface Placed {
  component: Property;
  node: number;
  /** Set for a component that has a rig. */
  bones?: Bones;
  rig?: Property;
}

function localTransform(component: Property) {
  const transform = component.get('localTransform');
  const along = (axis: string) => transform.get('Position').get(axis).get('Bits').number();
  return {
    translation: ['x', 'y', 'z'].map((axis) => along(axis) / UNITS_PER_METRE) as Vec3,
    rotation: transform.get('Orientation').quaternion(),
  };
}

function isMaskedOut(mask: Property, chunk: number): boolean {
  const digits = mask.text(String(mask.number(-1)));
  return /^\d+$/.test(digits) && chunk < 64 && ((BigInt(digits) >> BigInt(chunk)) & 1n) === 0n;
}

const bindingOf = (component: Property, binding = 'parentTransform') =>
  component.get(binding).get('bindName').text();

/** Places an entity's components, each on the component, slot or bone that it is bound to. */
export class Assembly {
  private readonly byName = new Map<string, Property>();
  private readonly placed = new Map<Property, Placed>();
  private readonly slots = new Map<string, number>();
  /** Stands in for rigs that are missing, so that skinned parts still share their bones. */
  private readonly looseBones: Bones = new Map();

  constructor(
    private readonly scene: Scene,
    private readonly list: ComponentList,
    private readonly root = -1,
  ) {
    for (const component of list.components)
      this.byName.set(component.get('name').text(), component);
  }

  get rigs(): Required<Placed>[] {
    return [...this.placed.values()].filter((placed): placed is Required<Placed> => !!placed.rig);
  }

  get skeletons(): Bones[] {
    return [...this.rigs.map(({ bones }) => bones), this.looseBones];
  }

  async build(): Promise<this> {
    for (const component of this.list.components) {
      if (component.get('rig').exists) await this.place(component);
    }
    for (const component of this.list.components) await this.addMesh(component);
    return this;
  }

  /** Makes the component's node, and those that it hangs from. A cycle ends at the root. */
  private async place(component: Property): Promise<Placed> {
    const known = this.placed.get(component);
    if (known) return known;
    const { scene } = this;
    const placed: Placed = { component, node: this.root };
    this.placed.set(component, placed);
    const rig = await scene.depot.load(component.get('rig').resource(), 'animRig');
    const parent = await this.parentOf(component);
    const placement = { ...localTransform(component), parent, source: component.ref };
    const kind = meshOf(component) ? 'part' : 'node';
    placed.node = scene.addNode(component.get('name').text(), kind, placement);
    if (rig) {
      Object.assign(placed, { rig, bones: addRig(scene.model, rig, placed.node) });
      scene.budget.spendInstances(scene.model.nodes.length - placed.node);
    }
    return placed;
  }

  private async boundTo(component: Property, binding?: string): Promise<Placed | undefined> {
    const target = this.byName.get(bindingOf(component, binding));
    return target && this.place(target);
  }

  private async parentOf(component: Property): Promise<number> {
    const parent = await this.boundTo(component);
    if (!parent) return this.root;
    const slotName = component.get('parentTransform').get('slotName').text();
    if (slotName === '') return parent.node;
    const key = `${parent.component.id}\n${slotName}`;
    const node = this.slots.get(key) ?? (await this.addSlot(parent, slotName));
    this.slots.set(key, node);
    return node;
  }

  private async addSlot(owner: Placed, name: string): Promise<number> {
    const slots = owner.component.get('slots').items();
    const slot = slots.find((item) => item.get('slotName').text() === name);
    if (!slot) return owner.bones?.get(name) ?? owner.node;
    const bones = (await this.boundTo(owner.component))?.bones;
    return this.scene.addNode(name, 'tag', {
      parent: bones?.get(slot.get('boneName').text()) ?? owner.node,
      translation: slot.get('relativePosition').vector(),
      rotation: slot.get('relativeRotation').quaternion(),
      source: slot.ref,
    });
  }

  private async addMesh(component: Property): Promise<void> {
    const { scene } = this;
    const resource = await scene.loadMesh(meshOf(component));
    if (!resource) return;
    const name = component.get('name').text();
    const setting = (key: string) => this.list.settingOf(component, key);
    const placed = await this.place(component);
    const scale = component.get('visualScale').vector(1);
    // The scale is the mesh's alone: components that are bound to this one do not inherit it.
    const isScaled = scale.some((factor) => factor !== 1);
    const node = isScaled ? scene.addNode('', 'node', { parent: placed.node, scale }) : placed.node;

    let skin: number | undefined;
    if (resource.base && /Skinned|MorphTarget|Cloth/.test(component.type)) {
      const rig = await this.boundTo(component, 'skinning');
      skin = addSkin(
        scene.model,
        resource.base,
        rig?.bones ?? this.looseBones,
        rig?.node ?? this.root,
      );
      scene.budget.spendNumbers((scene.model.skins.at(-1)?.joints.length ?? 0) * 64);
    }
    const isShadow =
      resource.root.get('isShadowMesh').flag() ||
      SHADOW_NAME.test(`${name} ${stemOf(resource.root.context.file.path)}`);
    const isOff = isShadow || !component.get('isEnabled').flag(true);
    await placeMesh(scene, resource, {
      node,
      skin,
      owner: name,
      appearance: resource.appearances?.named(setting('meshAppearance')),
      isHidden: (chunk) =>
        isOff || !chunk.isInScene || isMaskedOut(setting('chunkMask'), chunk.index),
    });
  }
}
