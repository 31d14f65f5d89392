import type { PlyTable } from './ply-data';

const COLOR_NAMES = [
  ['red', 'green', 'blue', 'alpha'],
  ['diffuse_red', 'diffuse_green', 'diffuse_blue', 'diffuse_alpha'],
  ['r', 'g', 'b', 'a'],
];
/** The constant spherical harmonic, by which a Gaussian splat stores its base colour. */
const SPLAT_COLOR_SCALE = 0.28209479;

/** The named properties side by side, if the element has them all. */
export function attributeOf(table: PlyTable, names: string[], width = names.length, fill = 0) {
  if (!names.every((name) => table.columns.has(name))) return undefined;
  const rows = new Float32Array(table.count * width).fill(fill);
  names.forEach((name, place) => {
    const values = table.columns.get(name)?.values.view() ?? [];
    for (let row = 0; row < table.count; row++) rows[row * width + place] = values[row];
  });
  return rows;
}

export function uvsOf(table: PlyTable): Float32Array | undefined {
  for (const names of ['s t', 'u v', 'texture_u texture_v', 'texture_s texture_t']) {
    const uvs = attributeOf(table, names.split(' '));
    if (uvs) return uvs;
  }
  return undefined;
}

/** Red, green, blue and alpha from 0 to 1. */
export function colorsOf(table: PlyTable): Float32Array | undefined {
  for (const names of COLOR_NAMES) {
    const red = table.columns.get(names[0]);
    if (!red) continue;
    const isFraction = red.type.startsWith('f') && red.values.view().every((value) => value <= 2);
    const full = isFraction ? 1 : red.type === 'u16' ? 0xffff : 0xff;
    const colors = attributeOf(table, names) ?? attributeOf(table, names.slice(0, 3), 4, full);
    return colors?.map((value) => value / full);
  }
  const harmonics = attributeOf(table, ['f_dc_0', 'f_dc_1', 'f_dc_2'], 4, Infinity);
  return harmonics?.map((value) => Math.min(Math.max(0.5 + SPLAT_COLOR_SCALE * value, 0), 1));
}
