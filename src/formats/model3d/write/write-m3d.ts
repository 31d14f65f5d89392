import { zlibSync } from 'fflate';
import { FormatError } from '../../../binary/format-error';
import { concatBytes } from '../../../binary/struct/byte-cursor';
import { ByteSink } from '../../../binary/struct/byte-sink';
import { encodeField, writeField, writeFields } from '../../../binary/struct/encode';
import { NUMBER_FIELDS } from '../../../binary/struct/number-arrays';
import { f32, i32, u16, u32, u8 } from '../../../binary/struct/scalars';
import { encodeText } from '../../../binary/text/text-encoding';
import type { BakedModel } from '../../../export/bake/baked-model';
import { noteError } from '../../../export/bake/losses';
import type { ModelWriter } from '../../../export/model-writer';
import { Y_UP } from '../../shared/authoring';
import { ABSENT_CODE, CODES, COORDINATE_TYPES, M3dLayout, type Code } from '../m3d-layout';
import { m3dContent, MAP_PROPERTIES, type M3dContent } from './m3d-content';
import { floatColumn, RowKind, WEIGHTS_PER_VERTEX } from './m3d-tables';

const PRECISIONS = ['int8', 'int16', 'float', 'double'];
const FLOAT_CODE = PRECISIONS.indexOf('float');
const WHOLE_COLORS = 2;
const USE_MATERIAL = 0;
/** Three corners, each with a UV and a normal. */
const TRIANGLE = 0x33;
const CHUNK_HEADER_SIZE = 8;

/** The narrowest index for so many rows. The top two values of each width are reserved. */
function widthCode(count: number): number {
  if (count === 0) return ABSENT_CODE;
  return count < 0xfe ? 0 : count < 0xfffe ? 1 : 2;
}

function widthFlags({ tables, bones }: M3dContent, coordinate: number): number {
  const codes: Partial<Record<Code, number>> = {
    coordinate,
    vertex: widthCode(tables.pool.count),
    string: widthCode(tables.strings.length),
    color: WHOLE_COLORS,
    uv: widthCode(tables.uvs.count),
    bone: widthCode(bones.length),
    weights: Math.log2(WEIGHTS_PER_VERTEX),
    skin: widthCode(tables.skins.count),
    changes: widthCode(bones.length),
  };
  return CODES.reduce(
    (flags, name, place) => flags | ((codes[name] ?? ABSENT_CODE) << (place * 2)),
    0,
  );
}

function chunk(magic: string, write: (sink: ByteSink) => void): Uint8Array {
  const sink = new ByteSink();
  sink.append(encodeText(magic));
  sink.claim(u32.size);
  write(sink);
  sink.overwrite(magic.length, encodeField(u32, sink.length));
  return sink.length > CHUNK_HEADER_SIZE ? sink.finish() : new Uint8Array(0);
}

function* geometryChunks({ tables, bones }: M3dContent, layout: M3dLayout, scale: number) {
  const { field, uv, positionScale, uvScale } = layout.coordinates;
  const quantize = (value: number, full: number) => (full === 1 ? value : Math.round(value * full));
  yield chunk('TMAP', (sink) => {
    const [u, v] = [0, 1].map((place) => floatColumn(tables.uvs, place));
    u.forEach((_, row) =>
      writeFields(sink, NUMBER_FIELDS[uv], [quantize(u[row], uvScale), quantize(v[row], uvScale)]),
    );
  });
  yield chunk('VRTS', (sink) => {
    const axes = [0, 1, 2, 3].map((place) => floatColumn(tables.pool, place));
    const [colors, skins, kinds] = [4, 5, 6].map((place) => tables.pool.column(place));
    const skin = layout.index('skin');
    kinds.forEach((kind, row) => {
      axes.forEach((values, axis) => {
        const unit = kind === RowKind.length && axis < 3 ? scale : 1;
        writeField(sink, field, quantize(values[row] / unit, positionScale));
      });
      writeField(sink, i32, colors[row]);
      writeField(sink, skin, skins[row]);
    });
  });
  if (bones.length === 0) return;
  yield chunk('BONE', (sink) => {
    const bone = layout.index('bone');
    writeField(sink, layout.count('bone'), bones.length);
    writeField(sink, layout.count('skin'), tables.skins.count);
    for (const { parent, name, position, orientation } of bones) {
      writeField(sink, bone, parent);
      writeField(sink, layout.count('string'), name);
      writeFields(sink, layout.vertex, [position, orientation]);
    }
    const columns = Array.from({ length: tables.skins.width }, (_, place) =>
      tables.skins.column(place),
    );
    for (let skin = 0; skin < tables.skins.count; skin++) {
      const row = columns.map((column) => column[skin]);
      writeFields(sink, u8, row.slice(0, WEIGHTS_PER_VERTEX));
      writeFields(
        sink,
        bone,
        row.slice(WEIGHTS_PER_VERTEX).filter((_, slot) => row[slot] > 0),
      );
    }
  });
}

function* contentChunks({ materials, meshes, actions, assets }: M3dContent, layout: M3dLayout) {
  const { vertex } = layout;
  const [string, uv, bone] = [layout.count('string'), layout.index('uv'), layout.index('bone')];
  const propertyFields = { color: i32, float: f32, string };
  for (const { name, properties } of materials) {
    yield chunk('MTRL', (sink) => {
      writeField(sink, string, name);
      for (const [id, kind, value] of properties) {
        writeField(sink, u8, id);
        writeField(sink, propertyFields[kind], value);
      }
    });
  }
  yield chunk('MESH', (sink) => {
    for (const { material, corners, indices } of meshes) {
      writeField(sink, u8, USE_MATERIAL);
      writeField(sink, string, material);
      indices.forEach((index, at) => {
        if (at % 3 === 0) writeField(sink, u8, TRIANGLE);
        writeField(sink, vertex, corners[index].position);
        writeField(sink, uv, corners[index].uv);
        writeField(sink, vertex, corners[index].normal);
      });
    }
  });
  for (const { name, milliseconds, frames } of actions) {
    yield chunk('ACTN', (sink) => {
      writeField(sink, string, name);
      writeField(sink, u16, frames.length);
      writeField(sink, u32, milliseconds);
      for (const frame of frames) {
        writeField(sink, u32, frame.milliseconds);
        writeField(sink, layout.count('changes'), frame.changes.length);
        for (const change of frame.changes) {
          writeField(sink, bone, change.bone);
          writeFields(sink, vertex, [change.position, change.orientation]);
        }
      }
    });
  }
  for (const { name, bytes } of assets) {
    yield chunk('ASET', (sink) => {
      writeField(sink, string, name);
      sink.append(bytes);
    });
  }
}

function coordinateCode(baked: BakedModel, precision = 'float'): number {
  const code = PRECISIONS.indexOf(precision);
  if (code < 0)
    throw new FormatError(
      `expected a precision of ${PRECISIONS.join(', ')}`,
      {},
      'invalid-argument',
    );
  const repeats = baked.surfaces.some(({ uvs }) => uvs.some((value) => value < 0 || value > 1));
  if (code >= FLOAT_CODE || !repeats) return code;
  baked.notes.add(`${precision} cannot hold UVs beyond 0 to 1, so floats are written`);
  return FLOAT_CODE;
}

export const m3dWriter: ModelWriter = {
  conventions: Y_UP,
  holds: ['clips', 'bones', 'tags', 'uvs', 'vertexColors'],
  maps: [...MAP_PROPERTIES.keys(), 'opacity'],
  async write(baked, stem, { precision }) {
    const code = coordinateCode(baked, precision);
    const content = await m3dContent(baked, stem);
    const { strings, reach } = content.tables;
    const scale = reach || 1;
    const flags = widthFlags(content, code);
    const layout = new M3dLayout(flags, strings.finish());
    const tolerance = code < FLOAT_CODE ? scale / COORDINATE_TYPES[code].positionScale : 0;
    noteError(baked, `rounding to ${precision}`, tolerance / 2);
    if (baked.clips.some(({ clip }) => clip.loop))
      baked.notes.add('actions do not say whether they loop');

    const head = chunk('HEAD', (sink) => {
      writeField(sink, f32, scale);
      writeField(sink, u32, flags);
      sink.append(strings.finish());
    });
    const chunks = [
      head,
      ...geometryChunks(content, layout, scale),
      ...contentChunks(content, layout),
      encodeText('OMD3'),
    ];
    const packed = zlibSync(concatBytes(chunks));
    return { bytes: chunk('3DMO', (sink) => sink.append(packed)), companions: [], tolerance };
  },
};
