import { ChevronDown } from 'lucide-react';
import { useState } from 'react';
import type { Clip } from '../../asset/model/clip';
import { counted } from '../format';
import { ChoiceList, matchesQuery } from '../widgets/ChoiceList';
import { Popover } from '../widgets/Popover';

interface Props {
  label: string;
  clips: Clip[];
  current: Clip | undefined;
  /** The name of choosing no clip. */
  none: string;
  onChoose: (name: string | null) => void;
}

function describeClip({ frames, duration }: Clip): string {
  return frames ? counted(frames, 'frame') : `${duration.toFixed(2)} s`;
}

function ClipList({ clips, current, none, onChoose, onDone }: Props & { onDone: () => void }) {
  const [query, setQuery] = useState('');
  const choices = [
    { label: none, choose: () => onChoose(null) },
    ...clips.map((clip) => ({
      label: clip.name,
      detail: describeClip(clip),
      choose: () => onChoose(clip.name),
    })),
  ];
  return (
    <ChoiceList
      label="Search clips"
      query={query}
      onQuery={setQuery}
      choices={choices.filter(({ label }) => matchesQuery(label, query))}
      initial={current ? clips.indexOf(current) + 1 : 0}
      onDone={onDone}
    />
  );
}

export function ClipPicker(props: Props) {
  const name = props.current?.name ?? props.none;
  return (
    <Popover
      label={`${props.label}: ${name}`}
      className="clip-picker"
      face={
        <>
          <span className="name">{name}</span>
          <ChevronDown />
        </>
      }
    >
      {(close) => <ClipList {...props} onDone={close} />}
    </Popover>
  );
}
