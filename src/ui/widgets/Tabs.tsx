import { useId, type KeyboardEvent, type ReactNode } from 'react';
import { formatCount } from '../format';

export interface Tab<T> {
  id: T;
  label: string;
  /** A count that asks for attention. */
  badge?: number;
  content: ReactNode;
}

interface Props<T> {
  label: string;
  tabs: Tab<T>[];
  /** With none of the tabs' ids, no tab is open. */
  active: T | undefined;
  onChange: (id: T) => void;
}

export function Tabs<T extends string>({ label, tabs, active, onChange }: Props<T>) {
  const baseId = useId();
  const index = tabs.findIndex((tab) => tab.id === active);

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step || event.altKey) return;
    event.preventDefault();
    const next = (Math.max(index, 0) + step + tabs.length) % tabs.length;
    onChange(tabs[next].id);
    event.currentTarget.querySelectorAll('button')[next].focus();
  }

  return (
    <div className="column">
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {tabs.map((tab, position) => (
          <button
            key={tab.id}
            id={`${baseId}-${tab.id}`}
            role="tab"
            aria-selected={position === index}
            tabIndex={position === Math.max(index, 0) ? 0 : -1}
            onClick={() => onChange(tab.id)}
          >
            {tab.label}
            {!!tab.badge && <span className="badge">{formatCount(tab.badge)}</span>}
          </button>
        ))}
      </div>
      {index >= 0 && (
        <div
          key={active}
          className="column"
          role="tabpanel"
          aria-labelledby={`${baseId}-${active}`}
        >
          {tabs[index].content}
        </div>
      )}
    </div>
  );
}
