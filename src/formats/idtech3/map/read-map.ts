import { FormatError } from '../../../binary/format-error';
import { indexInto } from '../../../binary/struct/annotations';
import { rawBytes } from '../../../binary/struct/composites';
import type { Field, ValueOf } from '../../../binary/struct/field';
import { i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { fixedString } from '../../../binary/struct/strings';
import type { DecodeContext } from '../../format';
import { otherMapName } from '../detect-maps';
import { readEntities } from './entities';
import {
  Brush,
  BrushModel,
  FogVolume,
  ID_LAYOUT,
  Leaf,
  LIGHTMAP_SIDE,
  Lump,
  LUMP_NAMES,
  Node,
  Plane,
  RAVEN_LAYOUT,
  type LumpName,
} from './map-layout';

export type Surface = ValueOf<typeof ID_LAYOUT.Surface> | ValueOf<typeof RAVEN_LAYOUT.Surface>;
export type MapFile = Awaited<ReturnType<typeof readMap>>;

/** Records every lump in the tree. The lumps that the picture does not need may be damaged. */
export async function readMap(context: DecodeContext) {
  const other = otherMapName(await context.bytes());
  if (other) {
    const message = `this is a map of ${other}, which is not read; only IBSP 46 and 47 and RBSP 1 are`;
    throw new FormatError(message, { offset: 0 }, 'unsupported');
  }
  const reader = await context.reader();
  const header = reader.group('header', 'Header');
  const magic = header.read('magic', fixedString(4));
  const version = header.read('version', i32);
  const isRaven = magic === 'RBSP';
  const layout = isRaven ? RAVEN_LAYOUT : ID_LAYOUT;
  const lumps = LUMP_NAMES.slice(0, layout.lumpCount).map((name) => header.read(name, Lump));

  const lumpOf = (name: LumpName) => lumps[LUMP_NAMES.indexOf(name)];
  const stored = <T>(name: LumpName, element: Field<T>, isBulk = false) => {
    const { offset, length } = lumpOf(name);
    return reader.seek(offset).stored(name, element, Math.floor(length / element.size), isBulk);
  };
  const optional = <T>(name: LumpName, element: Field<T>, isBulk = true) =>
    context.attempt(`the lump "${name}"`, () => stored(name, element, isBulk));
  const all = <T>(name: LumpName, element: Field<T>) => {
    const rows = stored(name, element);
    return Array.from({ length: rows.count }, (_, index) => rows.at(index));
  };

  const text = lumpOf('entities');
  const readText = () => readEntities(reader.seek(text.offset), text.length);
  const map = {
    context,
    layout,
    isRaven,
    version: `${magic} ${version}`,
    entities: context.attempt('the entities', readText) ?? [],
    shaders: all('shaders', layout.Shader),
    models: all('models', BrushModel),
    surfaces: all<Surface>('surfaces', layout.Surface),
    vertices: stored<unknown>('vertices', layout.Vertex, true),
    indices: stored('indices', u32, true),
    lightmaps: optional('lightmaps', rawBytes(LIGHTMAP_SIDE ** 2 * 3)),
    fogs: optional('fogs', FogVolume, false),
    planes: optional('planes', Plane),
    brushes: optional('brushes', Brush),
    brushSides: optional<{ plane: number }>('brushSides', layout.BrushSide),
  };
  optional('nodes', Node);
  optional('leaves', Leaf);
  optional('leafSurfaces', indexInto(i32, 'surfaces'));
  optional('leafBrushes', indexInto(i32, 'brushes'));
  optional<unknown>('lightGrid', layout.GridPoint);
  optional('visibility', u8);
  if (isRaven) optional('lightIndices', u16);
  return map;
}
