import { createNode, type Helper, type SceneNode } from '../../asset/model/model';
import {
  boxLines,
  capsuleLines,
  cylinderLines,
  markerLines,
  sphereLines,
  transformLines,
  triangleLines,
} from '../../asset/model/shapes';
import type { Vec3 } from '../../asset/model/vectors';
import { Budget } from '../shared/budget';
import type { RecordOf, StoredRecord } from './container';
import type { Description } from './layout/description';
import { ParticleCopy, Particles, Projection, Ribbon } from './layout/emitters';
import type { bone16 } from './layout/fields';
import { Attachment, AttachmentVolume, HitTest, SHAPES } from './layout/model';
import {
  Camera,
  ChainSolver,
  Force,
  IkJoint,
  Light,
  ShadowBox,
  TwoJointSolver,
  Warp,
} from './layout/scene';
import type { ListName, M3File } from './read-m3';

type Volume = StoredRecord<Omit<typeof HitTest.members, 'unused'>>;

/** Records that have a marker on their bone. */
const MARKED: [ListName, Description<{ bone: typeof bone16 }>, group: string][] = [
  ['particles', Particles, 'Particles'],
  ['particleCopies', ParticleCopy, 'Particles'],
  ['ribbons', Ribbon, 'Ribbons'],
  ['projections', Projection, 'Projections'],
  ['lights', Light, 'Lights'],
  ['cameras', Camera, 'Cameras'],
  ['ikJoints', IkJoint, 'IK joints'],
  ['chainSolvers', ChainSolver, 'IK joints'],
  ['twoJointSolvers', TwoJointSolver, 'IK joints'],
  ['forces', Force, 'Forces'],
  ['warps', Warp, 'Warps'],
  ['shadowBoxes', ShadowBox, 'Shadow boxes'],
];

const MARKER = markerLines(0.05);

export function readAttachments(file: M3File): SceneNode[] {
  const { context } = file;
  const seen = new Set<string>();
  return file.list('attachments', Attachment).map((record) => {
    const name = record.get('name');
    if (seen.has(name)) {
      const message = `more than one attachment point is called "${name}"`;
      context.report('warning', 'duplicate-attachment', message, { field: record.path });
    }
    seen.add(name);
    return createNode(name, 'tag', {
      parent: record.get('bone'),
      source: context.ref(record.path),
    });
  });
}

function shapeLines({ container }: M3File, volume: Volume, budget: Budget): Float32Array {
  const [x, y, z] = volume.get('size');
  switch (SHAPES[volume.get('shape')]) {
    case 'box':
      return boxLines([-x, -y, -z], [x, y, z]);
    case 'sphere':
      return sphereLines(x);
    case 'capsule':
      return capsuleLines(x, y);
    case 'cylinder':
      return cylinderLines(x, y);
    default: {
      const [vertices, faces] = [volume.get('vertices'), volume.get('faces')];
      budget.spend(vertices.count + faces.count);
      return triangleLines(container.numbers(vertices, 'f32', 3), container.numbers(faces, 'u16'));
    }
  }
}

function readHitTests(file: M3File) {
  const layout = HitTest.layout({ version: 1, isBeta: file.container.isBeta });
  const tight: RecordOf<typeof HitTest> = file.model.inner('tightHitTest', layout);
  const fuzzy = file.list('fuzzyHitTests', HitTest);
  const used = tight.get('bone') < 0 ? [] : [tight];
  for (const record of [...used, ...fuzzy]) {
    if (SHAPES[record.get('shape')] !== 'cylinder') continue;
    const message = 'this hit test is a cylinder; use a capsule, a sphere or a box';
    file.context.report('warning', 'cylinder-hit-test', message, { field: `${record.path}.shape` });
  }
  return { tight: used, fuzzy };
}

export function readHelpers(file: M3File, bones: SceneNode[], hasPicture: boolean): Helper[] {
  const { context, model } = file;
  const helpers: Helper[] = [];
  const add = (group: string, node: number, path: string, lines: Float32Array, shown = false) => {
    const name = node in bones ? `${group}: ${bones[node].name}` : group;
    helpers.push({ name, group, node, lines, shown, source: context.ref(path) });
  };
  const budget = new Budget('hit meshes', file.container.cursor.end);
  const addVolumes = (group: string, volumes: Volume[]) => {
    for (const volume of volumes) {
      const lines = context.attempt('a volume', () => shapeLines(file, volume, budget));
      if (!lines) continue;
      add(group, volume.get('bone'), volume.path, transformLines(lines, volume.get('matrix')));
    }
  };

  const { tight, fuzzy } = readHitTests(file);
  addVolumes('Tight hit test', tight);
  addVolumes('Fuzzy hit tests', fuzzy);
  addVolumes('Attachment volumes', file.list('attachmentVolumes', AttachmentVolume));
  const { min, max, radius } = model.get('bounds');
  if (radius > 0) {
    add('Stored bounds', -1, `${model.path}.bounds`, boxLines(min as Vec3, max as Vec3));
  }
  for (const [list, type, group] of MARKED) {
    for (const record of file.list(list, type)) {
      add(group, record.get('bone'), record.path, MARKER, !hasPicture);
    }
  }
  return helpers;
}
