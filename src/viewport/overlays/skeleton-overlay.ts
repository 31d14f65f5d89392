import * as THREE from 'three';
import type { Model } from '../../asset/model/model';
import type { Pose } from '../../asset/pose/pose';
import { PALETTE } from './palette';

/** A drawn bone runs from a joint to one of its children, and belongs to the first. */
export interface BoneLink {
  from: number;
  to: number;
}

export function boneLinks({ nodes }: Model): BoneLink[] {
  return nodes.flatMap(({ kind, parent }, to) =>
    kind === 'bone' && nodes[parent].kind === 'bone' ? [{ from: parent, to }] : [],
  );
}

/** The shading is baked into the faces, so that the shape reads without lights. */
function shaded(geometry: THREE.BufferGeometry): THREE.BufferGeometry {
  geometry.computeVertexNormals();
  const normals = geometry.attributes.normal.array;
  const colors = Float32Array.from(normals, (_, i) => {
    const at = i - (i % 3);
    return 0.6 + 0.25 * normals[at] + 0.15 * normals[at + 2];
  });
  return geometry.setAttribute('color', new THREE.BufferAttribute(colors, 3));
}

/** An octahedron from y = 0 to y = 1 that is widest near its base. */
function createBoneShape(): THREE.BufferGeometry {
  const geometry = new THREE.OctahedronGeometry(1);
  const { position } = geometry.attributes;
  for (let i = 0; i < position.count; i++) {
    position.setY(i, [0, 0.15, 1][Math.round(position.getY(i)) + 1]);
  }
  return shaded(geometry);
}

function createInstances(geometry: THREE.BufferGeometry, count: number) {
  const material = new THREE.MeshBasicMaterial({
    vertexColors: true,
    depthTest: false,
    transparent: true,
    opacity: 0.9,
    toneMapped: false,
  });
  const instances = new THREE.InstancedMesh(geometry, material, count);
  instances.frustumCulled = false;
  instances.renderOrder = 10;
  return instances;
}

const UP = new THREE.Vector3(0, 1, 0);
const start = new THREE.Vector3();
const direction = new THREE.Vector3();
const scale = new THREE.Vector3();
const turn = new THREE.Quaternion();
const matrix = new THREE.Matrix4();

/** The bones and joints, drawn through the model. */
export class SkeletonOverlay extends THREE.Group {
  private readonly links: BoneLink[];
  private readonly jointNodes: number[];
  private readonly bones: ReturnType<typeof createInstances>;
  private readonly joints: ReturnType<typeof createInstances>;

  constructor(model: Model) {
    super();
    this.links = boneLinks(model);
    this.jointNodes = model.nodes.flatMap(({ kind }, index) => (kind === 'bone' ? [index] : []));
    this.bones = createInstances(createBoneShape(), this.links.length);
    this.joints = createInstances(
      shaded(new THREE.IcosahedronGeometry(1, 1)),
      this.jointNodes.length,
    );
    this.add(this.bones, this.joints);
    this.select(-1);
  }

  select(node: number): void {
    const [plain, selected] = [new THREE.Color(PALETTE.bone), new THREE.Color(PALETTE.selection)];
    this.links.forEach(({ from }, i) => this.bones.setColorAt(i, from === node ? selected : plain));
    this.jointNodes.forEach((joint, i) =>
      this.joints.setColorAt(i, joint === node ? selected : plain),
    );
    for (const { instanceColor } of [this.bones, this.joints]) {
      if (instanceColor) instanceColor.needsUpdate = true;
    }
  }

  /** `unit` is the world size of a joint. */
  update({ worldMatrices }: Pose, unit: number): void {
    for (let i = 0; i < this.links.length; i++) {
      start.fromArray(worldMatrices[this.links[i].from], 12);
      const length = direction.fromArray(worldMatrices[this.links[i].to], 12).sub(start).length();
      const width = Math.min(length * 0.1, unit * 2.5);
      turn.setFromUnitVectors(UP, length > 0 ? direction.divideScalar(length) : UP);
      this.bones.setMatrixAt(i, matrix.compose(start, turn, scale.set(width, length, width)));
    }
    for (let i = 0; i < this.jointNodes.length; i++) {
      start.fromArray(worldMatrices[this.jointNodes[i]], 12);
      this.joints.setMatrixAt(i, matrix.makeScale(unit, unit, unit).setPosition(start));
    }
    this.bones.instanceMatrix.needsUpdate = this.joints.instanceMatrix.needsUpdate = true;
  }

  override dispose(): void {
    for (const instances of [this.bones, this.joints]) {
      instances.geometry.dispose();
      instances.material.dispose();
      instances.dispose();
    }
  }
}
