import type { Material } from '../../asset/model/material';
import { isMirrored } from '../../asset/pose/deform';
import { counted, formatCount } from '../../display/wording';
import { bulkSummary, shortNumber, type Difference, type DiffLog } from './difference';
import { movesInOrder, siteOf, tallyMoves, type ModelSide, type Surface } from './model-side';
import { NearestPoint } from './nearest-point';
import { pairByName, pairRest } from './pairing';

const section = 'model';
/** Less than a texel of a large texture, and more than text formats round away. */
const UV_TOLERANCE = 1e-4;

const trianglesOf = ({ mesh }: Surface) => mesh.geometry.indices.length / 3;

/** Each triangle as its corners seen from the front, starting at the lowest. */
function frontFaces({ mesh }: Surface, side: ModelSide): Uint32Array {
  const { indices } = mesh.geometry;
  const step = isMirrored(mesh, side.pose) ? 2 : 1;
  const faces = new Uint32Array(indices.length);
  for (let at = 0; at < faces.length; at += 3) {
    const lowest =
      indices.indexOf(Math.min(indices[at], indices[at + 1], indices[at + 2]), at) - at;
    for (let k = 0; k < 3; k++) faces[at + k] = indices[at + ((lowest + k * step) % 3)];
  }
  return faces;
}

/** How many triangles join other vertices, and how many only face the other way. */
function compareFaces(a: Uint32Array, b: Uint32Array) {
  let [rewired, flipped] = [0, 0];
  for (let at = 0; at < a.length; at += 3) {
    const matches = (second: number, third: number) =>
      a[at] === b[at] && a[at + 1] === b[at + second] && a[at + 2] === b[at + third];
    if (matches(1, 2) || a[at] === a[at + 1] || a[at] === a[at + 2]) continue;
    if (matches(2, 1)) flipped++;
    else rewired++;
  }
  return { rewired, flipped };
}

function usedPoints(points: Float32Array, { mesh }: Surface): Float32Array {
  const used = new Uint8Array(points.length / 3);
  for (const index of mesh.geometry.indices) used[index] = 1;
  return points.filter((_, at) => used[Math.floor(at / 3)]);
}

/** Exporters split and reorder vertices, so each is compared with the nearest of the other mesh. */
function movesByPlace(a: Float32Array, b: Float32Array, allowed: number) {
  const movesFrom = (from: Float32Array, to: NearestPoint) =>
    tallyMoves(from.length / 3, (index) => to.distanceTo(from, index * 3), allowed);
  const [lost, gained] = [movesFrom(a, new NearestPoint(b)), movesFrom(b, new NearestPoint(a))];
  return gained.max > lost.max ? gained : lost;
}

function uvChanges(a: Surface, b: Surface): string[] {
  const sets = b.mesh.geometry.uvs;
  return a.mesh.geometry.uvs.slice(0, sets.length).flatMap((uvs, set) => {
    const distance = (i: number) =>
      Math.hypot(uvs[i * 2] - sets[set][i * 2], uvs[i * 2 + 1] - sets[set][i * 2 + 1]);
    const { count, moved, max } = tallyMoves(uvs.length / 2, distance, UV_TOLERANCE);
    return moved > 0 ? `${bulkSummary(moved, count, 'UV', 'moved', max)} (set ${set})` : [];
  });
}

function factsOf({ mesh: { geometry }, material }: Surface, { model }: ModelSide) {
  const hasMap = ({ maps }: Material) =>
    geometry.uvs.length > 0 &&
    !!maps.baseColor &&
    !!model.textures.at(maps.baseColor.texture)?.path;
  return {
    triangles: formatCount(geometry.indices.length / 3),
    'UV sets': String(geometry.uvs.length),
    'vertex colours': geometry.colors ? 'yes' : 'no',
    skinned: geometry.influences ? 'yes' : 'no',
    material: `"${material.name}"`,
    'colour map': hasMap(material) ? 'yes' : 'no',
    colour: material.baseColor.map((value) => shortNumber(Math.min(value, 1))).join(', '),
  };
}

/** Reports how two meshes differ at rest. Returns whether their vertices correspond one to one. */
function diffSurface(
  [a, b]: Surface[],
  sides: ModelSide[],
  allowed: number,
  log: DiffLog,
): boolean {
  const subject = `mesh "${a.name}"`;
  const changed = (change: Partial<Difference>) =>
    log.add({ kind: 'changed', section, subject, a: siteOf(a.mesh), b: siteOf(b.mesh), ...change });
  const facts: Record<string, string>[] = [factsOf(a, sides[0]), factsOf(b, sides[1])];
  for (const [fact, before] of Object.entries(facts[0])) {
    const after = facts[1][fact];
    if (before !== after) changed({ subject: `${subject}, ${fact}`, before, after });
  }

  const [before, after] = [sides[0].positions(a), sides[1].positions(b)];
  const isAlike = before.length === after.length && trianglesOf(a) === trianglesOf(b);
  const faces = isAlike && compareFaces(frontFaces(a, sides[0]), frontFaces(b, sides[1]));
  const inOrder = faces && faces.rewired === 0 ? movesInOrder(before, after, allowed) : undefined;
  const byPlace =
    inOrder?.moved === 0
      ? inOrder
      : movesByPlace(usedPoints(before, a), usedPoints(after, b), allowed);
  // Vertices that have only changed places with one another have not moved.
  const moves = inOrder && byPlace.moved > 0 ? inOrder : byPlace;
  if (moves.moved > 0) {
    changed({ summary: bulkSummary(moves.moved, moves.count, 'position', 'moved', moves.max) });
  }
  if (!faces || moves !== inOrder) return false;

  if (faces.flipped > 0) {
    changed({ summary: bulkSummary(faces.flipped, trianglesOf(a), 'triangle', 'flipped') });
  }
  for (const summary of uvChanges(a, b)) changed({ summary });
  return moves.moved === 0;
}

/** Matches meshes by name, then by size. Returns the pairs whose vertices agree one to one. */
export function diffMeshes(a: ModelSide, b: ModelSide, allowed: number, log: DiffLog): Surface[][] {
  const sizeIn = (side: ModelSide) => (index: number) => String(trianglesOf(side.surfaces[index]));
  const pairs = pairRest(pairByName(a.surfaces, b.surfaces), sizeIn(a), sizeIn(b));
  const agreeing: Surface[][] = [];
  for (const [before, after] of pairs) {
    if (before >= 0 && after >= 0) {
      const pair = [a.surfaces[before], b.surfaces[after]];
      if (diffSurface(pair, [a, b], allowed, log)) agreeing.push(pair);
      continue;
    }
    const single = a.surfaces[before] ?? b.surfaces[after];
    // An export leaves out what is hidden, which is no fault in it.
    if (!single.shown) continue;
    const summary = counted(trianglesOf(single), 'triangle');
    log.addSingle(after < 0, section, `mesh "${single.name}"`, summary, siteOf(single.mesh));
  }
  return agreeing;
}
