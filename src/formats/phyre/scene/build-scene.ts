import type { LazyModel } from '../../../asset/model/model';
import type { DecodeContext } from '../../format';
import type { Cluster } from '../cluster/read-cluster';
import { createPhyreModel } from '../conventions';
import { ClipReader } from './clips';
import { Hierarchy } from './hierarchy';
import { readMaterials } from './material-table';
import { MeshBuilder } from './meshes';

function addMeshes(context: DecodeContext, cluster: Cluster, builder: MeshBuilder): void {
  const instances = cluster.all('PMeshInstance');
  for (const instance of instances) {
    context.attempt('a mesh', () => {
      const mesh = instance.target('m_mesh');
      if (!mesh) throw instance.fault('m_mesh', 'the instance points to no mesh');
      builder.add(mesh, instance);
    });
  }
  if (instances.length > 0) return;
  for (const mesh of cluster.all('PMesh')) context.attempt('a mesh', () => builder.add(mesh));
}

/** The model or animation that a cluster holds. What is not understood costs only itself. */
export async function buildScene(
  context: DecodeContext,
  cluster: Cluster,
): Promise<LazyModel | undefined> {
  const hierarchy = context.attempt('the nodes', () => new Hierarchy(context, cluster));
  if (!hierarchy) return undefined;
  const model = { ...createPhyreModel(), nodes: hierarchy.nodes };
  addMeshes(context, cluster, new MeshBuilder(context, cluster, hierarchy, model));

  const clips = new ClipReader(context, hierarchy);
  model.clips = cluster
    .all('PAnimationClip')
    .flatMap((clip) => context.attempt('a clip', () => clips.read(clip)) ?? []);

  if (model.meshes.length > 0) {
    const nameOf = hierarchy.nameOf.bind(hierarchy);
    return { ...model, ...(await readMaterials(context, cluster.all('PMaterial'), nameOf)) };
  }
  if (model.nodes.length === 0) {
    const message = 'no texture, mesh or node was found: the objects are in the Structure tab';
    context.report('info', 'no-scene', message, { field: 'objects' });
    return undefined;
  }
  // With no mesh to show, the nodes are drawn as a skeleton.
  model.nodes.forEach((_, index) => hierarchy.markBone(index));
  return model;
}
