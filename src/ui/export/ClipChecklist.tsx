import { useState } from 'react';
import type { ClipOptions } from '../../api/types';
import { lastFrame, stepRate, type Clip } from '../../asset/model/clip';
import { counted, formatCount } from '../format';
import { matchesQuery } from '../widgets/ChoiceList';
import { SearchBox } from '../widgets/SearchBox';
import { useVirtualRows, VirtualRows } from '../widgets/VirtualRows';
import { NumberInput } from './NumberInput';

const ROW_HEIGHT = 30;

interface Props {
  clips: Clip[];
  chosen: ClipOptions[];
  onChange: (chosen: ClipOptions[]) => void;
}

interface SettingsProps {
  clip: Clip;
  options: ClipOptions;
  change: (options: ClipOptions) => void;
}

function ClipSettings({ clip, options, change }: SettingsProps) {
  const { name } = clip;
  return (
    <span className="clip-settings">
      <input
        className="text-input"
        type="text"
        aria-label={`New name of ${name}`}
        placeholder="New name"
        value={options.name ?? ''}
        onChange={({ target }) => change({ name: target.value || undefined })}
      />
      <NumberInput
        label={`First frame of ${name}`}
        value={options.from}
        placeholder={0}
        onChange={(from) => change({ from })}
      />
      to
      <NumberInput
        label={`Last frame of ${name}`}
        value={options.to}
        placeholder={lastFrame(clip)}
        onChange={(to) => change({ to })}
      />
      at
      <NumberInput
        label={`Rate of ${name}`}
        value={options.fps}
        placeholder={Math.round(stepRate(clip))}
        onChange={(fps) => change({ fps })}
      />
      fps
      <label>
        <input
          type="checkbox"
          checked={options.loop ?? clip.loop ?? false}
          onChange={({ target }) => change({ loop: target.checked })}
        />
        loop
      </label>
    </span>
  );
}

export function ClipChecklist({ clips, chosen, onChange }: Props) {
  const [query, setQuery] = useState('');
  const list = useVirtualRows(ROW_HEIGHT);
  const shown = clips.filter(({ name }) => matchesQuery(name, query));
  function toggle(name: string) {
    const others = chosen.filter(({ clip }) => clip !== name);
    onChange(others.length < chosen.length ? others : [...chosen, { clip: name }]);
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
            const options = chosen.find(({ clip }) => clip === name);
            const change = (changed: ClipOptions) =>
              onChange(chosen.map((each) => (each === options ? { ...each, ...changed } : each)));
            return (
              <div className="report-row" key={name}>
                <label className="name">
                  <input type="checkbox" checked={!!options} onChange={() => toggle(name)} /> {name}
                </label>
                {options ? (
                  <ClipSettings clip={shown[index]} options={options} change={change} />
                ) : (
                  <span className="detail">{duration.toFixed(2)} s</span>
                )}
              </div>
            );
          }}
        </VirtualRows>
      </div>
    </>
  );
}
