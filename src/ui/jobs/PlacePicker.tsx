import { ChevronDown } from 'lucide-react';
import { useCallback, useState } from 'react';
import { folderOf } from '../../files/paths';
import { engine } from '../../state/worker/engine-client';
import { FILE_ICONS } from '../panels/file-icons';
import { ChoiceList, type Choice } from '../widgets/ChoiceList';
import { Popover } from '../widgets/Popover';
import { useAsync } from '../widgets/use-async';

const WHOLE_DROP = 'All dropped files';

interface Props {
  label: string;
  path: string | undefined;
  offersWholeDrop?: boolean;
  /** Leaves out all but folders and archives. */
  foldersOnly?: boolean;
  onChoose: (path: string) => void;
}

function PlaceList({
  offersWholeDrop,
  foldersOnly,
  onChoose,
  onDone,
}: Props & { onDone: () => void }) {
  const [query, setQuery] = useState('');
  const { value: rows = [] } = useAsync(
    useCallback(() => engine.call((remote) => remote.searchPlaces(query)), [query]),
  );
  const wholeDrop = { name: WHOLE_DROP, path: '', kind: 'folder' } as const;
  const choices = [...(offersWholeDrop && query === '' ? [wholeDrop] : []), ...rows]
    .filter(({ kind }) => !foldersOnly || kind === 'folder' || kind === 'archive')
    .map(({ name, path, kind }): Choice => {
      const Icon = FILE_ICONS[kind];
      const icon = <Icon className={`kind-${kind}`} />;
      return { label: name, folder: folderOf(path), icon, choose: () => onChoose(path) };
    });
  return <ChoiceList label="Search the drop" onQuery={setQuery} {...{ query, choices, onDone }} />;
}

/** Chooses a file, archive or folder of the drop. */
export function PlacePicker(props: Props) {
  const shown = props.path === '' ? WHOLE_DROP : (props.path ?? 'Choose…');
  const face = (
    <>
      <span className="name">{shown}</span> <ChevronDown />
    </>
  );
  return (
    <Popover label={`${props.label}: ${shown}`} className="place-picker" face={face}>
      {(close) => <PlaceList {...props} onDone={close} />}
    </Popover>
  );
}
