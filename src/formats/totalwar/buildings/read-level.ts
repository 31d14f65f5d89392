import { arrayOf } from '../../../binary/struct/composites';
import type { Field } from '../../../binary/struct/field';
import type { RecordReader } from '../../../binary/struct/record-reader';
import { f32, i16, i32, u32, u8 } from '../../../binary/struct/scalars';
import type { DecodeContext } from '../../format';
import { bool, Box, countedArray, countedList, str16, str8, vec3 } from '../fields';
import type { Level } from './building';
import { readCollisionMesh } from './collision-mesh';
import * as layout from './logic-layout';
import { facingLine, markerAt, onGround, pathLines, postAt } from './overlay-shapes';

export function textField(version: number): Field<string> {
  return version >= 18 ? str8 : str16;
}

/** Reads one destruction level. Nothing in it has a length, so every field must be read. */
export class LevelReader {
  private readonly level: Level;

  constructor(
    private readonly context: DecodeContext,
    private readonly reader: RecordReader,
    private readonly version: number,
    piece: string,
  ) {
    this.level = {
      piece,
      name: piece,
      meshes: [],
      overlays: [],
      source: context.ref(reader.tree.path),
    };
  }

  read(): Level {
    const { reader, version, level } = this;
    if (version === 0) {
      this.mesh(reader.group('collision'));
      this.placements('effects', 'Effects');
      this.indexLists('effectFaces');
      return level;
    }
    reader.tree.node.meaning = level.name = reader.read('name', str16);
    reader.read('index', u32);
    if (version < 18) this.meshes();
    this.paths();
    reader.read('unknown', version >= 21 ? u8 : i32);
    reader.read('box', Box);
    this.fittings();
    this.lines();
    if (version >= 9 && version !== 12 && version !== 13) reader.read('unknown', f32);
    if (version >= 12) {
      this.placements('effects', 'Effects');
      this.placements('attachedEffects', 'Effects');
      this.indexLists('effectFaces');
      if (version !== 18) this.indexLists('attachedEffectFaces');
    }
    return level;
  }

  private overlay(
    group: string,
    name: string,
    lines: Float32Array,
    path: string,
    shown = true,
  ): void {
    this.level.overlays.push({ name, group, lines, shown, source: this.context.ref(path) });
  }

  private records<T extends { name: string }>(
    name: string,
    group: string,
    record: Field<T>,
    draw: (item: T) => Float32Array,
  ): void {
    countedArray(this.reader, name, record).forEach((item, i) => {
      const path = `${this.reader.pathOf(name)}[${i}]`;
      this.overlay(group, item.name, draw(item), path, group !== 'Effects');
    });
  }

  private placements(name: string, group: string): void {
    this.records(name, group, layout.placement(textField(this.version)), ({ matrix }) =>
      markerAt(matrix),
    );
  }

  private mesh(row: RecordReader): void {
    this.level.meshes.push(readCollisionMesh(this.context, row, str16));
  }

  private meshes(): void {
    const { reader } = this;
    this.mesh(reader.group('collision'));
    reader.read('windows', i32);
    reader.read('doors', i32);
    countedList(reader, 'gates', (gate) => {
      this.mesh(gate.group('first'));
      this.mesh(gate.group('second'));
      gate.read('unknown', arrayOf(u32, 2));
    });
  }

  private namedPaths(name: string, group: string, kind: Field<number>, isClosed: boolean): void {
    countedList(this.reader, name, (row) => {
      const label = (row.tree.node.meaning = row.read('name', str16));
      this.overlay(
        group,
        label,
        pathLines(countedArray(row, 'points', vec3), isClosed),
        row.tree.path,
      );
      row.read('kind', kind);
    });
  }

  private paths(): void {
    const { reader, level } = this;
    this.namedPaths('outlines', 'Outlines', u32, true);
    this.namedPaths('pipes', 'Pipes', layout.pipeKind, false);
    countedList(reader, 'groundOutlines', (row, i) => {
      const points = countedArray(row, 'points', layout.GroundPoint).map(({ position }) =>
        onGround(position),
      );
      this.overlay(
        'Ground outlines',
        `${level.name} ground ${i}`,
        pathLines(points, true),
        row.tree.path,
      );
    });
    countedList(reader, 'platforms', (row, i) => {
      row.read('normal', vec3);
      const lines = pathLines(countedArray(row, 'points', vec3), true);
      this.overlay('Platforms', `${level.name} platform ${i}`, lines, row.tree.path);
      row.read('flags', arrayOf(bool, 3));
    });
  }

  private fittings(): void {
    const { reader } = this;
    reader.read('cannonEmitters', i32);
    this.placements('arrowEmitters', 'Emitters');
    reader.read('dockingPoints', i32);
    this.records('softCollisions', 'Soft collisions', layout.SoftCollision, ({ matrix, size }) =>
      postAt(matrix, size),
    );
    reader.read('unknown', i32);
    const reference = layout.buildingReference(textField(this.version));
    this.records('references', 'Other buildings', reference, ({ matrix }) => markerAt(matrix));
  }

  private lines(): void {
    this.records('firingLines', 'Firing lines', layout.FiringLine, ({ start, end, direction }) =>
      facingLine(start, end, direction),
    );
    if (this.version < 12) return;
    this.records('dockingLines', 'Docking lines', layout.DockingLine, ({ start, end, direction }) =>
      facingLine(onGround(start), onGround(end), onGround(direction)),
    );
  }

  private indexLists(name: string): void {
    countedList(this.reader, name, (row) =>
      row.stored('indices', i16, row.read('count', u32), true),
    );
  }
}
