import type { Geometry, LazyModel, Skin } from '../../../asset/model/model';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import type { ClusterObject } from '../cluster/object';
import type { Cluster } from '../cluster/read-cluster';
import type { Hierarchy } from './hierarchy';
import { SegmentReader } from './segment';

/** The names under which shaders take their first UV set. */
const MAIN_UV_INPUT = /^(vi)?texcoord0?$/i;

function mainUvSetOf(segmentContext: ClusterObject | undefined): number | undefined {
  return segmentContext
    ?.objects('m_streamBindings')
    .find((binding) => MAIN_UV_INPUT.test(binding.text('m_name')))
    ?.number('m_inputSet');
}

/** A joint has two indices: one for its inverse bind matrix, and one in the mesh's hierarchy. */
function readSkin(mesh: ClusterObject, bones: number[]): Skin | undefined {
  const matrices = mesh.objects('m_skeletonMatrices');
  if (matrices.length === 0) return undefined;
  const inverseBind = new Float32Array(matrices.length * 16);
  matrices.forEach((matrix, joint) => inverseBind.set(matrix.floats('m_elements', 16), joint * 16));

  const joints = matrices.map(() => -1);
  const bind = (joint: number, link: ClusterObject) => {
    if (joint in joints) joints[joint] = bones[link.number('m_hierarchyMatrixIndex')] ?? -1;
  };
  mesh.objects('m_skeletonBounds').forEach((bounds, joint) => bind(joint, bounds));
  for (const segment of mesh.objects('m_meshSegments')) {
    for (const link of segment.objects('m_skinBones')) {
      bind(link.number('m_skeletonMatrixIndex'), link);
    }
  }
  return { joints, inverseBind };
}

/** Adds mesh instances to a model. Instances of one mesh share its geometry and skin. */
export class MeshBuilder {
  private readonly budget = new Budget('the scene');
  private readonly segments: SegmentReader;
  private readonly materials: Map<number, number>;
  private readonly geometries = new Map<string, Geometry | undefined>();
  private readonly skins = new Map<number, number | undefined>();

  constructor(
    private readonly context: DecodeContext,
    cluster: Cluster,
    private readonly hierarchy: Hierarchy,
    private readonly model: LazyModel,
  ) {
    this.segments = new SegmentReader(context, cluster, this.budget);
    this.materials = new Map(cluster.all('PMaterial').map(({ address }, i) => [address, i]));
  }

  /** Without an instance, the mesh stands at the origin. */
  add(mesh: ClusterObject, instance?: ClusterObject): void {
    const { context, hierarchy } = this;
    const node = instance ? hierarchy.carrierOf(instance) : -1;
    const name = hierarchy.nameOf(instance ?? mesh) || hierarchy.nameOf(mesh) || 'mesh';
    const skin = this.skinOf(mesh, node);
    const materials = mesh.struct('m_defaultMaterials').slots('m_materials');
    const segmentContexts = instance?.objects('m_segmentContext') ?? [];
    const segments = mesh.objects('m_meshSegments');
    this.budget.spendInstances(segments.length);
    segments.forEach((segment, i) => {
      const geometry = this.geometryOf(segment, mainUvSetOf(segmentContexts.at(i)));
      if (!geometry) return;
      const material = materials[segment.number('m_materialIndex')];
      this.model.meshes.push({
        name: `${name}_${String(i).padStart(2, '0')}`,
        geometry,
        node,
        skin: geometry.influences && skin,
        material: this.materials.get(material?.address ?? -1) ?? -1,
        source: context.ref(segment.path),
      });
    });
  }

  private geometryOf(segment: ClusterObject, mainUvSet?: number): Geometry | undefined {
    const key = `${segment.address} ${mainUvSet ?? ''}`;
    if (!this.geometries.has(key)) {
      const read = () => this.segments.read(segment, mainUvSet);
      this.geometries.set(key, this.context.attempt('a mesh segment', read));
    }
    return this.geometries.get(key);
  }

  private skinOf(mesh: ClusterObject, node: number): number | undefined {
    if (!this.skins.has(mesh.address)) {
      const read = () => readSkin(mesh, this.hierarchy.bonesOf(mesh, node));
      const skin = this.context.attempt('a skin', read);
      for (const joint of skin?.joints ?? []) if (joint >= 0) this.hierarchy.markBone(joint);
      this.skins.set(mesh.address, skin && this.model.skins.push(skin) - 1);
    }
    return this.skins.get(mesh.address);
  }
}
