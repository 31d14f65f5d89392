import { parentsFirst } from '../../asset/model/hierarchy';
import { createNode, type SceneNode } from '../../asset/model/model';
import type { Transform } from '../../asset/model/transforms';
import type { Vec3 } from '../../asset/model/vectors';
import type { DecodeContext } from '../format';
import { evaluate } from './fbx-curves';
import type { FbxObject } from './fbx-objects';
import { curvesOf, TRANSFORM_PROPERTIES, type Channel, type Take } from './fbx-takes';
import { transformComposer } from './fbx-transform';

/** `InheritType`: how a parent's scale reaches a child. */
const Inherit = { alongOwnAxes: 0, asMatrix: 1, notAtAll: 2 };
const BONE_SUBTYPES = ['LimbNode', 'Limb', 'Root'];
const ONE: Vec3 = [1, 1, 1];

interface Member {
  object: FbxObject;
  parent: number;
  inherit: number;
  /** The saved values of `TRANSFORM_PROPERTIES`. */
  saved: Vec3[];
  compose: ReturnType<typeof transformComposer>;
  /** A node between this one and its parent, which undoes the parent's uneven scale. */
  compensator?: number;
}

const times = (a: Vec3, b: Vec3) => a.map((value, c) => value * b[c]) as Vec3;
const inverse = (scale: Vec3) =>
  scale.map((value) => (Math.abs(value) > 1e-8 ? 1 / value : 1)) as Vec3;
const differs = (a: number, b: number) => Math.abs(a - b) > 1e-3 * Math.abs(b);

export function channelValue(channel: Channel | undefined, time: number, saved: number): number {
  const curve = channel?.curve?.();
  return curve?.times.length ? evaluate(curve, time) : (channel?.fixed ?? saved);
}

/** The file's models as nodes, at the same indices, and their transforms at any moment. */
export class FbxHierarchy {
  readonly nodes: SceneNode[];
  readonly indexOf: Map<FbxObject, number>;
  private readonly members: Member[];
  private readonly order: number[];

  constructor(context: DecodeContext, models: FbxObject[], takes: Take[]) {
    this.indexOf = new Map(models.map((object, index) => [object, index]));
    this.members = models.map((object) => {
      const { properties, owners } = object;
      const owner = owners.find((link) => link.object.type === 'Model' && link.property === '');
      return {
        object,
        parent: (owner && this.indexOf.get(owner.object)) ?? -1,
        inherit: properties.number('InheritType', Inherit.asMatrix),
        saved: TRANSFORM_PROPERTIES.map((name) =>
          properties.vector(name, name === 'Lcl Scaling' ? 1 : 0),
        ),
        compose: transformComposer(properties),
      };
    });
    this.order = parentsFirst(this.members);
    this.nodes = this.members.map(({ object, parent }) =>
      createNode(object.name, BONE_SUBTYPES.includes(object.subtype) ? 'bone' : 'node', {
        parent,
        source: context.ref(object.path),
      }),
    );
    context.attempt('the scale curves', () => this.addCompensators(takes));
    this.visit(this.order, (node, transform) => Object.assign(this.nodes[node], transform));
  }

  /** The models that `take` moves, parents first, with the ancestors whose scale they need. */
  movedBy(take: Take): number[] {
    const moved = new Set<number>();
    for (const index of this.order) {
      const { object, parent, inherit } = this.members[index];
      const isDriven = TRANSFORM_PROPERTIES.some((name) => take.channels.get(object)?.has(name));
      if (isDriven || (inherit !== Inherit.asMatrix && moved.has(parent))) moved.add(index);
    }
    for (const index of moved) {
      const { parent, inherit } = this.members[index];
      if (inherit !== Inherit.asMatrix && parent >= 0) moved.add(parent);
    }
    return this.order.filter((index) => moved.has(index));
  }

  /** Calls `use` for each node of `models`, always in the same order. */
  visit(
    models: number[],
    use: (node: number, transform: Transform) => void,
    take?: Take,
    time = 0,
  ): void {
    /** For each model, its own scale, and what it carries along its axes from its ancestors. */
    const scales = new Map<number, { own: Vec3; carried: Vec3 }>();
    for (const index of models) {
      const { object, parent, inherit, saved, compose, compensator } = this.members[index];
      const driven = take?.channels.get(object);
      const [position, degrees, own] = saved.map(
        (values, i) =>
          values.map((value, c) =>
            channelValue(driven?.get(TRANSFORM_PROPERTIES[i])?.[c], time, value),
          ) as Vec3,
      );
      const transform = compose(position, degrees, own);
      const above = inherit === Inherit.asMatrix ? undefined : scales.get(parent);
      const undone = above ? times(above.own, above.carried) : ONE;
      const carried = above && inherit === Inherit.notAtAll ? above.carried : undone;
      scales.set(index, { own, carried });

      const scale = times(own, carried);
      if (compensator === undefined) {
        use(index, { ...transform, scale: times(scale, inverse(undone)) });
      } else {
        use(compensator, {
          translation: transform.translation,
          rotation: [0, 0, 0, 1],
          scale: inverse(undone),
        });
        use(index, { translation: [0, 0, 0], rotation: transform.rotation, scale });
      }
    }
  }

  /** An even scale can be undone in the child's own scale. An uneven one needs a node for it. */
  private addCompensators(takes: Take[]): void {
    const uneven = new Set<number>();
    const mayBeUneven = ({ object, saved: [, , scale] }: Member) =>
      scale.some((value) => differs(value, scale[0])) ||
      takes.some(({ channels }) =>
        curvesOf(channels.get(object)?.get('Lcl Scaling')).some(({ values }) =>
          Array.from(values).some((value) => differs(value, scale[0])),
        ),
      );
    const checked = new Set<number>();
    for (const index of this.order) {
      const member = this.members[index];
      const { parent } = member;
      if (member.inherit === Inherit.asMatrix || parent < 0) continue;
      if (!checked.has(parent) && mayBeUneven(this.members[parent])) uneven.add(parent);
      checked.add(parent);
      if (!uneven.has(parent)) continue;
      if (member.inherit === Inherit.alongOwnAxes) uneven.add(index);
      const node = this.nodes[index];
      node.parent = member.compensator =
        this.nodes.push(
          createNode(`${node.name} (scale)`, 'node', { parent, source: node.source }),
        ) - 1;
    }
  }
}
