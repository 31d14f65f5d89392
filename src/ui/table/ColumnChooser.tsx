import { Columns3 } from 'lucide-react';
import { useState } from 'react';
import type { Column } from '../../asset/model/table';
import { matchesQuery } from '../widgets/ChoiceList';
import { Popover } from '../widgets/Popover';
import { SearchBox } from '../widgets/SearchBox';

interface Props {
  columns: Column[];
  hidden: number[];
  onHide: (hidden: number[]) => void;
}

function ColumnList({ columns, hidden, onHide }: Props) {
  const [query, setQuery] = useState('');
  const keys = [...columns.keys()].filter((index) => columns[index].key);
  const allButKeys = [...columns.keys()].filter((index) =>
    keys.length > 0 ? !keys.includes(index) : index > 0,
  );
  return (
    <div className="choice-list">
      <div className="field-row">
        <SearchBox label="Search columns" value={query} onChange={setQuery} />
        <button className="button" onClick={() => onHide(hidden.length > 0 ? [] : allButKeys)}>
          {hidden.length > 0 ? 'Show all' : 'Hide all'}
        </button>
      </div>
      <div className="choices scrolls" data-results>
        {columns.map(({ name }, index) => {
          const isShown = !hidden.includes(index);
          return (
            matchesQuery(name, query) && (
              <label key={index} className="menu-item">
                <input
                  type="checkbox"
                  checked={isShown}
                  disabled={isShown && hidden.length === columns.length - 1}
                  onChange={() =>
                    onHide(isShown ? [...hidden, index] : hidden.filter((other) => other !== index))
                  }
                />
                {name}
              </label>
            )
          );
        })}
      </div>
    </div>
  );
}

export function ColumnChooser(props: Props) {
  const face = (
    <>
      <Columns3 /> {props.hidden.length > 0 && `${props.hidden.length} hidden`}
    </>
  );
  return (
    <Popover label="Show or hide columns" face={face}>
      {() => <ColumnList {...props} />}
    </Popover>
  );
}
