import { useState } from 'react';
import type { Clip } from '../../asset/model/clip';
import { counted, formatCount } from '../format';
import { matchesQuery } from '../widgets/ChoiceList';
import { SearchBox } from '../widgets/SearchBox';
import { useVirtualRows, VirtualRows } from '../widgets/VirtualRows';

const ROW_HEIGHT = 26;

interface Props {
  clips: Clip[];
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

export function ClipChecklist({ clips, chosen, onChange }: Props) {
  const [query, setQuery] = useState('');
  const list = useVirtualRows(ROW_HEIGHT);
  const shown = clips.filter(({ name }) => matchesQuery(name, query));
  function toggle(name: string) {
    onChange(chosen.includes(name) ? chosen.filter((other) => other !== name) : [...chosen, name]);
  }
  return (
    <>
      <div className="job-bar">
        <SearchBox label="Search clips" value={query} onChange={setQuery} />
        <span className="muted">
          {formatCount(chosen.length)} of {counted(clips.length, 'clip')}
        </span>
      </div>
      <div className="report clip-checklist" style={{ height: clips.length * ROW_HEIGHT + 2 }}>
        <VirtualRows list={list} count={shown.length} role="group" aria-label="Clips to export">
          {(index) => {
            const { name, duration } = shown[index];
            return (
              <label className="report-row">
                <input
                  type="checkbox"
                  checked={chosen.includes(name)}
                  onChange={() => toggle(name)}
                />
                <span className="name">{name}</span>
                <span className="detail">{duration.toFixed(2)} s</span>
              </label>
            );
          }}
        </VirtualRows>
      </div>
    </>
  );
}
