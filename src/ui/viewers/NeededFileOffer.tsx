import { CloudDownload, FileUp } from 'lucide-react';
import { useCallback, useState } from 'react';
import { baseName } from '../../files/paths';
import { fetchNeededFile, supplyNeededFile } from '../../state/files/needed-file';
import type { Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { pickFile } from '../shell/pickers';
import { Select } from '../widgets/Select';
import { useAsync } from '../widgets/use-async';

/** Names the published file without which the open one cannot be read, and offers to get it. */
export function NeededFileOffer({ opened }: { opened: Opened }) {
  const [game, setGame] = useState(0);
  const { value: needs } = useAsync(
    useCallback(() => engine.ask(opened.request, 'neededFiles'), [opened]),
  );
  if (!needs) return null;
  const { role, publisher, files } = needs;
  const { url } = files[game];
  return (
    <section className="needed-file" aria-label={`The ${role} that is needed`}>
      <h2>This file needs its game’s {role}</h2>
      <p>
        For{' '}
        <Select
          label="Game"
          value={game}
          options={files.map((file, index) => [index, file.game] as const)}
          onChange={setGame}
        />{' '}
        that is <b>{baseName(url)}</b>.
      </p>
      <div className="field-row">
        <button className="button primary" title={url} onClick={() => void fetchNeededFile(url)}>
          <CloudDownload /> Fetch it
        </button>
        <button className="button" onClick={() => pickFile(supplyNeededFile)}>
          <FileUp /> Pick the file…
        </button>
      </div>
      <small>It comes from {publisher}, only when you ask. The library keeps it for later.</small>
    </section>
  );
}
