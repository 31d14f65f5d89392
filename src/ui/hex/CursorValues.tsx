import { useCallback, useState } from 'react';
import { viewOf } from '../../binary/struct/byte-cursor';
import { halfToFloat } from '../../binary/struct/half';
import { shortestFloat32 } from '../../binary/struct/scalars';
import type { NodeRef } from '../../binary/tree/tree-node';
import type { Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { formatNumber } from '../format';
import { Facts, type Fact } from '../widgets/Facts';
import { useAsync } from '../widgets/use-async';

type Reader = (view: DataView, isLittle: boolean) => number | bigint | string;

const TYPES: [name: string, size: number, read: Reader][] = [
  ['u8', 1, (view) => view.getUint8(0)],
  ['i8', 1, (view) => view.getInt8(0)],
  ['u16', 2, (view, isLittle) => view.getUint16(0, isLittle)],
  ['i16', 2, (view, isLittle) => view.getInt16(0, isLittle)],
  ['u32', 4, (view, isLittle) => view.getUint32(0, isLittle)],
  ['i32', 4, (view, isLittle) => view.getInt32(0, isLittle)],
  ['u64', 8, (view, isLittle) => view.getBigUint64(0, isLittle)],
  ['i64', 8, (view, isLittle) => view.getBigInt64(0, isLittle)],
  ['f16', 2, (view, isLittle) => formatNumber(halfToFloat(view.getUint16(0, isLittle)))],
  ['f32', 4, (view, isLittle) => shortestFloat32(view.getFloat32(0, isLittle))],
  ['f64', 8, (view, isLittle) => view.getFloat64(0, isLittle).toPrecision(12)],
  ['bits', 1, (view) => view.getUint8(0).toString(2).padStart(8, '0')],
];

/** The bytes from the cursor on, read as each of the usual types. */
export function CursorValues({
  opened,
  space,
  offset,
}: {
  opened: Opened;
  space: NodeRef;
  offset: number;
}) {
  const { value } = useAsync(
    useCallback(
      () => engine.ask(opened.request, 'bytes', space, offset, 8),
      [opened, space, offset],
    ),
  );
  const bytes = value?.bytes ?? new Uint8Array(0);
  const [isBig, setBig] = useState(false);
  const facts = TYPES.map(([name, size, read]): Fact => [
    name,
    size <= bytes.length ? String(read(viewOf(bytes), !isBig)) : '–',
  ]);
  return (
    <section className="cursor-values" aria-label="Values at the cursor">
      <Facts facts={facts} />
      <label>
        <input type="checkbox" checked={isBig} onChange={() => setBig(!isBig)} /> Big-endian
      </label>
    </section>
  );
}
