import { useApp } from '../../state/store';

export function SideBadge({ side }: { side: 'A' | 'B' }) {
  return <span className={`side-badge side-${side.toLowerCase()}`}>{side}</span>;
}

/** Marks what the open comparison has as A or B and, unless `isExact`, all that lies inside them. */
export function SideLabel({ path, isExact }: { path: string; isExact?: boolean }) {
  const side = useApp(({ dock, jobPaths: { diffA, diffB } }) => {
    const isIn = (root?: string) => path === root || (!isExact && path.startsWith(`${root}/`));
    if (!dock.open.includes('diff')) return undefined;
    return isIn(diffB) ? 'B' : isIn(diffA) ? 'A' : undefined;
  });
  return side && <SideBadge side={side} />;
}
