import { createNode, type SceneNode } from '../../../asset/model/model';
import { decomposeMatrix } from '../../../asset/model/transforms';
import type { DecodeContext } from '../../format';
import type { ClusterObject } from '../cluster/object';
import type { Cluster } from '../cluster/read-cluster';

/** A cluster's nodes, and the ways in which other objects name them. */
export class Hierarchy {
  readonly nodes: SceneNode[] = [];
  private readonly assetNames = new Map<number, string>();
  private readonly byObject = new Map<number, number>();
  private readonly byWorldMatrix = new Map<number, number>();
  private readonly byName = new Map<string, number>();
  private readonly byMesh = new Map<number, number[]>();

  constructor(
    private readonly context: DecodeContext,
    cluster: Cluster,
  ) {
    for (const reference of cluster.all('PAssetReference')) {
      const asset = reference.target('m_asset');
      const id = reference.text('m_id');
      if (asset) this.assetNames.set(asset.address, id.slice(id.indexOf('#') + 1));
    }
    const objects = cluster.all('PNode');
    objects.forEach((object, index) => this.byObject.set(object.address, index));
    for (const object of objects) this.addNode(object);
    for (const locator of cluster.all('PLocator')) this.addLocator(locator);
  }

  nameOf(object: ClusterObject): string {
    return object.text('m_name') || (this.assetNames.get(object.address) ?? '');
  }

  named(name: string): number | undefined {
    return this.byName.get(name);
  }

  nodeOf(object: ClusterObject | undefined): number | undefined {
    return object && this.byObject.get(object.address);
  }

  /** The node that shares its world matrix with a mesh instance or locator, or -1. */
  carrierOf(object: ClusterObject): number {
    return this.byWorldMatrix.get(object.target('m_localToWorldMatrix')?.address ?? -1) ?? -1;
  }

  /** The node of each matrix of a mesh's own hierarchy. Those that the scene lacks are added. */
  bonesOf(mesh: ClusterObject, carrier: number): number[] {
    const known = this.byMesh.get(mesh.address);
    if (known) return known;
    const names = mesh.objects('m_matrixNames').map((name) => name.text('m_buffer'));
    const poses = mesh.objects('m_defaultPose');
    const parents = mesh.numbers('m_matrixParents');
    const firstAdded = this.nodes.length;
    const bones = Array.from({ length: Math.max(names.length, poses.length) }, (_, i) => {
      const [name = '', pose] = [names.at(i), poses.at(i)];
      const transform = pose && decomposeMatrix(pose.floats('m_elements', 16));
      const source = this.context.ref((pose ?? mesh).path);
      return this.named(name) ?? this.add(createNode(name, 'bone', { ...transform, source }));
    });
    bones.forEach((bone, i) => {
      if (bone < firstAdded) return;
      this.nodes[bone].parent =
        parents[i] in bones && parents[i] !== i ? bones[parents[i]] : carrier;
    });
    this.byMesh.set(mesh.address, bones);
    return bones;
  }

  markBone(index: number): void {
    if (this.nodes[index].kind === 'node') this.nodes[index].kind = 'bone';
  }

  private add(node: SceneNode): number {
    const index = this.nodes.push(node) - 1;
    if (node.name !== '' && !this.byName.has(node.name)) this.byName.set(node.name, index);
    return index;
  }

  private addNode(object: ClusterObject): void {
    const index = this.add(
      createNode(this.nameOf(object), 'node', {
        ...decomposeMatrix(object.floats('m_localMatrix', 16)),
        parent: this.nodeOf(object.target('m_parent')) ?? -1,
        source: this.context.ref(object.path),
      }),
    );
    const world = object.target('m_worldMatrix');
    if (world) this.byWorldMatrix.set(world.address, index);
  }

  private addLocator(locator: ClusterObject): void {
    const parent = this.carrierOf(locator);
    const name = this.nameOf(locator);
    if (parent >= 0 && [this.nodes[parent].name, ''].includes(name))
      this.nodes[parent].kind = 'tag';
    else this.add(createNode(name, 'tag', { parent, source: this.context.ref(locator.path) }));
  }
}
