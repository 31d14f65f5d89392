import { guestScale } from '../../asset/compose/combine';
import { namedClips, type LazyClip } from '../../asset/model/clip';
import type { LazyModel, SceneNode } from '../../asset/model/model';
import { Bounds, measure } from '../../asset/pose/measure';
import { messageOf } from '../../binary/format-error';
import { isAddedNode } from '../../export/glb/added-nodes';
import { diffMeshes } from './diff-meshes';
import { bulkSummary, shortNumber, type DiffLog } from './difference';
import { ModelSide, movesInOrder, siteOf, type Surface } from './model-side';
import { pairByName, type Pair } from './pairing';

const section = 'model';
/** Rounding builds up along a chain of bones, so positions get this many times the tolerance. */
const POSE_SLACK = 10;
/** The parts of a clip's length at which poses are compared. They avoid round key times. */
const MOMENTS = [0, 0.19, 0.43, 0.61, 0.83, 1];
const SECONDS_TOLERANCE = 1e-3;

const isJoint = (node: SceneNode) => ['bone', 'tag'].includes(node.kind) && !isAddedNode(node);

/** Joints without a name go by their number. */
function namedNodes({ nodes }: LazyModel): SceneNode[] {
  return nodes.map((node, index) =>
    node.name === '' && isJoint(node) ? { ...node, name: `${node.kind} ${index}` } : node,
  );
}

function parentOf({ parent }: SceneNode, nodes: SceneNode[]): SceneNode | undefined {
  const node = nodes[parent] as SceneNode | undefined;
  return node && isAddedNode(node) ? nodes[node.parent] : node;
}

/** What is compared in every pose. */
interface Subjects {
  sides: ModelSide[];
  nodes: Pair[];
  surfaces: Surface[][];
  allowed: number;
}

function nodeMoves({ sides, nodes, allowed }: Subjects) {
  const [before, after] = sides.map((side, i) => side.origins(nodes.map((pair) => pair[i])));
  return movesInOrder(before, after, allowed);
}

/** Bones and tags are sought among all nodes, since formats disagree on which is which. */
function pairJoints(a: SceneNode[], b: SceneNode[], log: DiffLog): Pair[] {
  return pairByName(a, b).filter(([before, after]) => {
    const nodes = [a[before], b[after]].filter(Boolean);
    const joint = nodes.find(isJoint);
    if (!joint) return false;
    const subject = `${joint.kind} "${joint.name}"`;
    if (nodes.length === 1) {
      log.addSingle(after < 0, section, subject, undefined, siteOf(joint));
      return false;
    }
    const parents = [parentOf(nodes[0], a), parentOf(nodes[1], b)];
    const [was, is] = parents.map((parent) => parent?.name ?? '');
    if (was && is && was !== is && parents.some((parent) => parent && isJoint(parent))) {
      const sites = { a: siteOf(nodes[0]), b: siteOf(nodes[1]) };
      log.add({
        kind: 'changed',
        section,
        subject: `${subject}, parent`,
        before: was,
        after: is,
        ...sites,
      });
    }
    return true;
  });
}

async function diffClip(clips: LazyClip[], subjects: Subjects, log: DiffLog): Promise<void> {
  const [a, b] = clips;
  const subject = `clip "${a.name}"`;
  const common = { kind: 'changed', section, subject, a: siteOf(a), b: siteOf(b) } as const;
  if (Math.abs(a.duration - b.duration) > SECONDS_TOLERANCE) {
    const [before, after] = clips.map(({ duration }) => `${shortNumber(duration)} s`);
    return log.add({ ...common, before, after });
  }
  const { sides, surfaces, allowed } = subjects;
  const tracks = [await a.load(), await b.load()];
  let worst = { max: 0, time: 0 };
  for (const moment of MOMENTS) {
    const time = Math.min(a.duration, b.duration) * moment;
    sides.forEach(({ pose }, i) => pose.update([{ clip: clips[i], tracks: tracks[i], time }]));
    const max = surfaces.reduce((largest, [before, after]) => {
      const moves = movesInOrder(sides[0].positions(before), sides[1].positions(after), allowed);
      return Math.max(largest, moves.max);
    }, nodeMoves(subjects).max);
    if (max > worst.max) worst = { max, time };
  }
  if (worst.max === 0) return;
  const summary = `the pose differs, by ${shortNumber(worst.max)} at ${shortNumber(worst.time)} s`;
  log.add({ ...common, summary });
}

function extentOf(side: ModelSide): number {
  const bounds = new Bounds();
  const origins = side.origins([...side.model.nodes.keys()]);
  for (let at = 0; at < origins.length; at += 3) bounds.add(origins, at);
  return Math.max(...bounds.size, ...measure(side.pose).bounds.size);
}

/** Compares finished models, of any two formats. Distances are in the unit of the first. */
export async function diffModels(a: LazyModel, b: LazyModel, log: DiffLog): Promise<void> {
  const sides = [new ModelSide(a, 1), new ModelSide(b, guestScale(a, b))];
  const allowed = log.tolerance * POSE_SLACK * (extentOf(sides[0]) || 1);
  const surfaces = diffMeshes(sides[0], sides[1], allowed, log);
  const subjects = {
    sides,
    surfaces,
    allowed,
    nodes: pairJoints(namedNodes(a), namedNodes(b), log),
  };

  const { moved, count, max } = nodeMoves(subjects);
  if (moved > 0) {
    const summary = bulkSummary(moved, count, 'joint', 'moved', max);
    log.add({ kind: 'changed', section, subject: 'rest pose', summary });
  }

  const [clipsA, clipsB] = [namedClips(a.clips), namedClips(b.clips)];
  for (const [before, after] of pairByName(clipsA, clipsB)) {
    if (before >= 0 && after >= 0) {
      await diffClip([clipsA[before], clipsB[after]], subjects, log).catch((error: unknown) => {
        const summary = `cannot be compared: ${messageOf(error)}`;
        log.add({ kind: 'changed', section, subject: `clip "${clipsA[before].name}"`, summary });
      });
      continue;
    }
    const clip = clipsA[before] ?? clipsB[after];
    const summary = `${shortNumber(clip.duration)} s`;
    log.addSingle(after < 0, section, `clip "${clip.name}"`, summary, siteOf(clip));
  }
}
