import { useCallback, useState } from 'react';
import type { FileRow } from '../../engine/service/file-outline';
import { folderOf } from '../../files/paths';
import { engine } from '../../state/worker/engine-client';
import { ChoiceList, type Choice } from '../widgets/ChoiceList';
import { useAsync } from '../widgets/use-async';
import { FILE_ICONS } from './file-icons';

type Kinds = FileRow['kind'][];

/** The drop's files that match a query, as choices. Keep `kinds` constant. */
export function useFileChoices(query: string, choose: (path: string) => unknown, kinds?: Kinds) {
  const { value: rows = [] } = useAsync(
    useCallback(() => engine.call((remote) => remote.searchFiles(query, kinds)), [query, kinds]),
  );
  return rows.map(({ name, path, kind }): Choice => {
    const Icon = FILE_ICONS[kind];
    const icon = <Icon className={`kind-${kind}`} />;
    return { label: name, folder: folderOf(path), icon, choose: () => void choose(path) };
  });
}

interface Props {
  kinds?: Kinds;
  onChoose: (path: string) => unknown;
  onDone: () => void;
}

export function FileChooser({ kinds, onChoose, onDone }: Props) {
  const [query, setQuery] = useState('');
  const choices = useFileChoices(query, onChoose, kinds);
  return <ChoiceList label="Search the drop" onQuery={setQuery} {...{ query, choices, onDone }} />;
}
