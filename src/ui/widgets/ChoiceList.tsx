import { useEffect, useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { classes } from '../format';
import { FolderName, Name } from './Name';
import { SearchBox } from './SearchBox';
import { useVirtualRows, VirtualRows } from './VirtualRows';
import { rowAfterKey } from './list-keys';

const CHOICE_HEIGHT = 26;

export interface Choice {
  label: string;
  icon?: ReactNode;
  detail?: string;
  /** Unlike a detail, it gives way to the label. */
  folder?: string;
  choose(): void;
}

/** Whether the text has every word of the query. */
export function matchesQuery(text: string, query: string): boolean {
  const folded = text.toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => folded.includes(word));
}

interface Props {
  label: string;
  query: string;
  onQuery: (query: string) => void;
  choices: Choice[];
  /** The choice to start on while there is no query. */
  initial?: number;
  onDone: () => void;
}

/** A search field over a virtual list. The field keeps the focus, and the arrows move the choice. */
export function ChoiceList({ label, query, onQuery, choices, initial = 0, onDone }: Props) {
  const [moved, setMoved] = useState({ query: '', row: Math.max(initial, 0) });
  const active = Math.min(moved.query === query ? moved.row : 0, choices.length - 1);
  const list = useVirtualRows(CHOICE_HEIGHT);
  const { scroller } = list;
  const id = useId();
  useEffect(() => scroller.reveal(Math.max(active, 0)), [scroller, active]);

  function choose(choice: Choice) {
    onDone();
    choice.choose();
  }

  function onKeyDown(event: KeyboardEvent) {
    const editsText = event.key === 'Home' || event.key === 'End';
    const row = editsText
      ? undefined
      : rowAfterKey(event.key, active, choices.length, scroller.pageRows);
    if (row !== undefined) setMoved({ query, row });
    else if (event.key === 'Enter' && active >= 0) choose(choices[active]);
    else if (event.key === 'Escape') onDone();
    else return;
    event.preventDefault();
  }

  return (
    <div className="choice-list">
      <SearchBox
        autoFocus
        label={label}
        value={query}
        role="combobox"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={
          active >= list.first && active < list.end ? `${id}-${active}` : undefined
        }
        onChange={onQuery}
        onKeyDown={onKeyDown}
      />
      <div className="choices" style={{ height: Math.max(choices.length, 2) * CHOICE_HEIGHT }}>
        <VirtualRows list={list} count={choices.length} id={id} role="listbox" aria-label={label}>
          {(index) => (
            <div
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === active}
              className={classes('row', 'choice')}
              onClick={() => choose(choices[index])}
            >
              {choices[index].icon}
              <Name text={choices[index].label} />
              {choices[index].folder && <FolderName path={choices[index].folder} />}
              <span className="detail">{choices[index].detail}</span>
            </div>
          )}
        </VirtualRows>
        {choices.length === 0 && <p className="empty-note">Nothing matches.</p>}
      </div>
    </div>
  );
}
