import { ChevronRight } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { formatCount } from '../format';
import { useVirtualRows, VirtualRows } from '../widgets/VirtualRows';

const ROW_HEIGHT = 40;

interface Props<T> {
  label: string;
  items: T[];
  /** Groups come in the order of their first items. Keep it constant. */
  groupOf: (item: T) => string;
  rowHeight?: number;
  children: (item: T) => ReactNode;
}

type Row<T> = { item: T } | { group: string; count: number };

/** A long report, in groups that fold. */
export function ReportList<T>({
  label,
  items,
  groupOf,
  rowHeight = ROW_HEIGHT,
  children,
}: Props<T>) {
  const [folded, setFolded] = useState<string[]>([]);
  const list = useVirtualRows(rowHeight);
  const rows = useMemo(() => {
    const groups = new Map<string, Row<T>[]>();
    for (const item of items) {
      if (!groups.get(groupOf(item))?.push({ item })) groups.set(groupOf(item), [{ item }]);
    }
    return [...groups].flatMap(([group, members]): Row<T>[] => [
      { group, count: members.length },
      ...(folded.includes(group) ? [] : members),
    ]);
  }, [items, groupOf, folded]);

  function show(row: Row<T>) {
    if ('item' in row) return children(row.item);
    const isFolded = folded.includes(row.group);
    const others = folded.filter((group) => group !== row.group);
    return (
      <button
        className="report-row report-group"
        aria-expanded={!isFolded}
        onClick={() => setFolded(isFolded ? others : [...others, row.group])}
      >
        <span className="twisty">
          <ChevronRight />
        </span>
        <span className="name">{row.group}</span>
        <span className="detail">{formatCount(row.count)}</span>
      </button>
    );
  }

  return (
    <div className="report" style={{ height: Math.max(rows.length, 2) * rowHeight + 2 }}>
      <VirtualRows list={list} count={rows.length} role="group" aria-label={label}>
        {(index) => show(rows[index])}
      </VirtualRows>
      {rows.length === 0 && <p className="empty-note">Nothing matches.</p>}
    </div>
  );
}

/** The two lines of a row. */
export function ReportText({ main, detail }: { main: string; detail: string }) {
  return (
    <span className="report-text" title={`${main}\n${detail}`}>
      <span className="name">{main}</span>
      <small className="name">{detail}</small>
    </span>
  );
}
