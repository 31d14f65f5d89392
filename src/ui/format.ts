import type { FieldValue } from '../binary/tree/tree-node';

export { counted, formatCount } from '../display/wording';

export function formatBytes(size: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const power = Math.min(units.length - 1, Math.floor(Math.log10(Math.max(size, 1)) / 3));
  const value = size / 1000 ** power;
  return `${value.toFixed(power > 0 && value < 10 ? 1 : 0)} ${units[power]}`;
}

/** A computed number, to five significant digits and without the noise around zero. */
export function formatNumber(value: number): string {
  if (Number.isInteger(value)) return String(value);
  return Math.abs(value) < 5e-7 ? '0' : String(Number(value.toPrecision(5)));
}

export function formatVector(values: ArrayLike<number>): string {
  return Array.from(values, formatNumber).join(', ');
}

/** A stored value, with all its digits. */
export function formatValue(value: FieldValue): string {
  return Array.isArray(value) ? value.join(', ') : String(value);
}

export function cssColor([red, green, blue, alpha = 1]: number[]): string {
  return `rgb(${red * 255} ${green * 255} ${blue * 255} / ${alpha})`;
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}
