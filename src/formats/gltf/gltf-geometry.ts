import type { DecoderModule } from 'draco3d';
import { smoothNormals } from '../../asset/finish/normals';
import { gatherRows, TupleIndex } from '../../asset/finish/welding';
import type { Geometry, Influences, MorphTarget } from '../../asset/model/model';
import type { Budget } from '../shared/budget';
import { sequence, unrollLine, unrollTriangles } from '../shared/geometry/topology';
import { WeightTable } from '../shared/geometry/weight-table';
import type { JsonValue } from '../shared/text/json-value';
import type { Accessors, Values } from './gltf-accessors';
import { extension } from './gltf-buffers';
import { decodeDraco, DRACO } from './gltf-draco';

const Mode = { points: 0, lines: 1, lineLoop: 2, lineStrip: 3, triangles: 4, strip: 5, fan: 6 };

/** A primitive is triangles, whose morph targets count from 0, or lines. */
export interface Shape {
  geometry?: Geometry;
  lines?: Float32Array;
}

/** The vertices that `indices` use, for primitives that share one large set of them. */
function usedVertices(indices: Uint32Array) {
  const used = new TupleIndex(1);
  const signed = new Int32Array(indices);
  const renumbered = indices.map((_, corner) => used.add(signed, corner));
  return { rows: new Uint32Array(used.column(0).buffer), indices: renumbered };
}

function pointCrosses(positions: Float32Array): Float32Array {
  const reach = positions.reduce((max, value) => Math.max(max, Math.abs(value)), 0) / 400 || 0.01;
  const lines = new Float32Array(positions.length * 6);
  for (let end = 0; end < lines.length / 3; end++) {
    const point = Math.floor(end / 6) * 3;
    for (let axis = 0; axis < 3; axis++) lines[end * 3 + axis] = positions[point + axis];
    lines[end * 3 + ((end >> 1) % 3)] += end % 2 ? reach : -reach;
  }
  return lines;
}

/** Reads one primitive. */
export class PrimitiveReader {
  private unpacked = new Map<string, Values>();
  /** The stored vertex of each vertex, where they differ. */
  private rows?: Uint32Array;

  constructor(
    private readonly primitive: JsonValue,
    private readonly accessors: Accessors,
    private readonly budget: Budget,
  ) {}

  read(draco?: DecoderModule): Shape {
    const { primitive, accessors } = this;
    let corners: Uint32Array | undefined;
    if (draco && extension(primitive, DRACO).exists) {
      const mesh = decodeDraco(draco, primitive, accessors, this.budget);
      [corners, this.unpacked] = [mesh.indices, mesh.attributes];
    }
    const positions = this.stored('POSITION');
    if (!positions) return {};
    const mode = corners ? Mode.triangles : primitive.get('mode').count(Mode.triangles);
    const reference = primitive.get('indices');
    corners ??= reference.exists ? accessors.indices(reference) : sequence(positions.count);
    if (mode < Mode.triangles) return { lines: this.lines(positions, corners, mode) };

    if (mode !== Mode.triangles)
      corners = unrollTriangles(corners, mode === Mode.fan ? 'fan' : 'strip');
    const geometry = this.triangles(positions, corners);
    if (mode === Mode.triangles && reference.exists) {
      accessors.record(reference.count(), 3);
      const array = accessors.source(reference);
      geometry.triangleSource = array && { array };
    }
    return { geometry };
  }

  private lines({ numbers, width }: Values, corners: Uint32Array, mode: number): Float32Array {
    this.budget.spendNumbers(corners.length * (mode === Mode.points ? 18 : 6));
    if (mode === Mode.points) return pointCrosses(gatherRows(numbers, corners, 3, width));
    const ends = mode === Mode.lines ? corners : unrollLine(corners, mode === Mode.lineLoop);
    return gatherRows(numbers, ends, 3, width);
  }

  private triangles(stored: Values, corners: Uint32Array): Geometry {
    let indices = corners;
    const isFlat = !this.primitive.get('attributes').get('NORMAL').exists;
    const isSound = () =>
      corners.length % 3 === 0 && corners.every((index) => index < stored.count);
    if (isFlat && isSound()) {
      // Without normals the specification asks for flat shading, so no vertex can be shared.
      this.rows = corners;
      indices = sequence(corners.length);
    } else if (corners.length < stored.count / 2 && isSound()) {
      ({ rows: this.rows, indices } = usedVertices(corners));
    }
    const positions = this.pick(stored, 3);
    const uvs: Float32Array[] = [];
    for (let set; (set = this.attribute(`TEXCOORD_${uvs.length}`, 2));) uvs.push(set);

    const reference = this.primitive.get('attributes').get('POSITION');
    if (reference.exists) this.accessors.record(reference.count());
    const array = reference.exists ? this.accessors.source(reference) : undefined;
    return {
      positions,
      indices,
      uvs,
      normals:
        isFlat && this.rows
          ? smoothNormals(positions, indices, indices)
          : this.attribute('NORMAL', 3),
      tangents: this.attribute('TANGENT', 4),
      colors: this.attribute('COLOR_0', 4, 1),
      influences: this.influences(stored.count),
      morphTargets: this.morphTargets(positions.length),
      vertexSource: array && { array, rows: this.rows },
    };
  }

  private stored(name: string): Values | undefined {
    const reference = this.primitive.get('attributes').get(name);
    return (
      this.unpacked.get(name) ?? (reference.exists ? this.accessors.values(reference) : undefined)
    );
  }

  private pick(values: Values, width: number, filler = 0): Float32Array {
    this.budget.spendNumbers((this.rows?.length ?? values.count) * width);
    if (!this.rows && values.width === width) return values.numbers;
    return gatherRows(
      values.numbers,
      this.rows ?? sequence(values.count),
      width,
      values.width,
      filler,
    );
  }

  private attribute(name: string, width: number, filler = 0): Float32Array | undefined {
    const values = this.stored(name);
    return values && this.pick(values, width, filler);
  }

  private influences(storedCount: number): Influences | undefined {
    const sets: { joints: Float32Array; weights: Float32Array }[] = [];
    for (;;) {
      const joints = this.attribute(`JOINTS_${sets.length}`, 4);
      const weights = this.attribute(`WEIGHTS_${sets.length}`, 4);
      if (!joints || !weights) break;
      sets.push({ joints, weights });
    }
    if (sets.length === 0) return undefined;
    if (sets.length === 1) {
      return { perVertex: 4, joints: new Uint16Array(sets[0].joints), weights: sets[0].weights };
    }
    const table = new WeightTable(this.rows?.length ?? storedCount);
    for (const { joints, weights } of sets) {
      for (let i = 0; i < weights.length; i++) table.add(i >> 2, joints[i], weights[i]);
    }
    return table.normalize().influences();
  }

  private morphTargets(length: number): MorphTarget[] | undefined {
    const deltas = (reference: JsonValue) => {
      if (!reference.exists) return undefined;
      const numbers = this.pick(this.accessors.values(reference), 3);
      if (numbers.length === length) return numbers;
      throw reference.fault('expected a delta for each vertex');
    };
    const targets = this.primitive
      .get('targets')
      .items()
      .flatMap((target, morph) => {
        const normalDeltas = deltas(target.get('NORMAL'));
        const positionDeltas = deltas(target.get('POSITION')) ?? normalDeltas?.map(() => 0);
        return positionDeltas ? [{ morph, positionDeltas, normalDeltas }] : [];
      });
    return targets.length > 0 ? targets : undefined;
  }
}
