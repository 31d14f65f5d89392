import {
  useCallback,
  useEffect,
  useLayoutEffect,
  useState,
  useSyncExternalStore,
  type HTMLAttributes,
  type ReactNode,
} from 'react';
import type { RowWindow } from '../../display/outline';
import { classes } from '../format';
import { RowScroller, TALLEST_CONTENT } from './row-scroller';
import { useAsync } from './use-async';
import { useSize } from './use-size';

export const ROW_HEIGHT = 22;
/** Rows are fetched in steps of this many, with a step to spare on each side. */
const FETCH_STEP = 16;

export function useVirtualRows(rowHeight = ROW_HEIGHT, headerHeight = 0) {
  const [scroller] = useState(() => new RowScroller(rowHeight, headerHeight));
  const [element, setElement] = useState<HTMLElement | null>(null);
  useEffect(() => (element ? scroller.attach(element) : undefined), [scroller, element]);
  const { offset, scrollTop } = useSyncExternalStore(scroller.subscribe, scroller.getPlace);
  const { width, height } = useSize(element);
  const first = Math.floor(offset / rowHeight);
  return {
    scroller,
    element,
    setElement,
    width,
    height,
    /** The rows in view. `end` may lie beyond the list's. */
    first,
    end: first + Math.ceil(height / rowHeight) + 1,
    firstTop: first * rowHeight - offset + scrollTop,
  };
}

export type VirtualList = ReturnType<typeof useVirtualRows>;

/** Keeps the rows around the view fetched. Memoise `fetchRows`. */
export function useRemoteRows<R>(
  { first, end }: Pick<VirtualList, 'first' | 'end'>,
  fetchRows: (start: number, count: number) => Promise<RowWindow<R>>,
  step = FETCH_STEP,
) {
  const start = Math.max(0, Math.floor(first / step) - 1) * step;
  const count = (Math.ceil(end / step) + 1) * step - start;
  const { value, error, isCurrent } = useAsync(
    useCallback(() => fetchRows(start, count), [fetchRows, start, count]),
  );
  const rowAt = (index: number): R | undefined => value?.rows[index - value.start];
  return { total: value?.total ?? 0, rowAt, error, isCurrent };
}

interface Props extends Omit<HTMLAttributes<HTMLDivElement>, 'children'> {
  list: VirtualList;
  count: number;
  /** Stays at the top while the rows scroll. */
  header?: ReactNode;
  /** A row that has not arrived is left blank. */
  children: (index: number) => ReactNode;
}

export function VirtualRows({ list, count, header, children, className, ...rest }: Props) {
  const { scroller, setElement, first, end, firstTop, height } = list;
  const { rowHeight } = scroller;
  useLayoutEffect(() => scroller.setCount(count), [scroller, count, height]);
  const indices = Array.from(
    { length: Math.max(0, Math.min(end, count) - first) },
    (_, i) => first + i,
  );
  return (
    <div ref={setElement} className={classes('virtual', className)} {...rest}>
      {header}
      <div
        className="virtual-content"
        style={{ height: Math.min(count * rowHeight, TALLEST_CONTENT) }}
      >
        <div style={{ paddingTop: Math.max(0, firstTop), marginTop: Math.min(0, firstTop) }}>
          {indices.map((index) => (
            <div key={index} style={{ height: rowHeight }}>
              {children(index)}
            </div>
          ))}
        </div>
      </div>
    </div>
  );
}
