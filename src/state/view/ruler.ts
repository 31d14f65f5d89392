import type { Vec3 } from '../../asset/model/vectors';
import { updateView, useApp } from '../store';

export function toggleRuler(): void {
  updateView({ ruler: useApp.getState().view.ruler ? undefined : [] });
}

/** A third point begins another measurement. */
export function addRulerPoint(point: Vec3): void {
  const { ruler = [] } = useApp.getState().view;
  updateView({ ruler: ruler.length === 1 ? [...ruler, point] : [point] });
}

const rounded = (value: number) => String(Number(value.toPrecision(4)));

/** In the file's own unit and, if that is not the metre, in metres too. */
export function describeLength(length: number, metresPerUnit: number, isBrief = false): string {
  if (metresPerUnit === 1) return `${rounded(length)} m`;
  const units = `${rounded(length)} ${rounded(length) === '1' ? 'unit' : 'units'}`;
  return isBrief ? units : `${units} ≈ ${Number((length * metresPerUnit).toPrecision(3))} m`;
}
