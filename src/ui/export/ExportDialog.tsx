import { Download } from 'lucide-react';
import { useState } from 'react';
import { namedClips } from '../../asset/model/clip';
import { formatsFor, type ExportFormat } from '../../export/export-formats';
import { baseName } from '../../files/paths';
import { exportOne } from '../../state/jobs/exporting';
import { playback } from '../../state/playback/playback';
import { useApp, type Opened } from '../../state/store';
import { formatCount } from '../format';
import { StartButton } from '../jobs/StartButton';
import { saveFile } from '../save-file';
import { Dialog } from '../widgets/Dialog';
import { Select } from '../widgets/Select';
import { ClipChecklist } from './ClipChecklist';
import { ExportOutcome } from './ExportOutcome';

const FORMATS: Record<ExportFormat | 'stored', { name: string; holds: string }> = {
  glb: {
    name: 'Model as GLB',
    holds: 'The model as it is shown, in metres, with its textures, bones, morphs and variants.',
  },
  png: { name: 'Image as PNG', holds: 'The full-size image; a file for each face or layer.' },
  csv: { name: 'Table as CSV', holds: 'All rows. Cells that look like formulas stay text.' },
  tsv: { name: 'Table as TSV', holds: 'All rows. Cells that look like formulas stay text.' },
  json: { name: 'Property tree as JSON', holds: 'Every field of the file and its companions.' },
  stored: { name: 'The file as it is', holds: 'Its own bytes, unpacked if it lies in an archive.' },
};

const ALL_TABLES = -1;

export default function ExportDialog({ opened }: { opened: Opened }) {
  const { asset } = opened;
  const { model, tables = [] } = asset;
  const formats = [...(asset.failure ? [] : formatsFor(asset)), 'stored' as const];
  const [format, setFormat] = useState(formats[0]);
  const [hidden, setHidden] = useState(false);
  const [clips, setClips] = useState<string[]>();
  const [table, setTable] = useState(ALL_TABLES);

  function start() {
    const { variant, lod, visibility, controls } = useApp.getState().view;
    const isKnown = model?.variants.some(({ name }) => name === variant);
    const shown = { variant: isKnown ? variant : undefined, lod, visibility, controls };
    const choice = { ...shown, hidden, clips, table: tables[table]?.name };
    void exportOne(opened, format === 'stored' ? undefined : { ...choice, format }, saveFile);
  }

  return (
    <Dialog title={`Export ${baseName(asset.path)}`}>
      <div className="job-bar">
        <Select
          label="Format"
          value={format}
          options={formats.map((id) => [id, FORMATS[id].name] as const)}
          onChange={setFormat}
        />
        {(format === 'csv' || format === 'tsv') && tables.length > 1 && (
          <Select
            label="Table"
            value={table}
            options={[
              [ALL_TABLES, 'All tables, as a ZIP'],
              ...tables.map(({ name }, i) => [i, name] as const),
            ]}
            onChange={setTable}
          />
        )}
        {format === 'glb' && model && model.clips.length > 0 && (
          <Select
            label="Clips"
            value={clips ? 'chosen' : 'all'}
            options={[
              ['all', `All clips (${formatCount(namedClips(model.clips).length)})`],
              ['chosen', 'Chosen clips'],
            ]}
            onChange={(which) =>
              setClips(which === 'all' ? undefined : playback.clip ? [playback.clip.name] : [])
            }
          />
        )}
      </div>
      <p className="muted">{FORMATS[format].holds}</p>
      {format === 'glb' && model && (
        <>
          {clips && <ClipChecklist clips={model.clips} chosen={clips} onChange={setClips} />}
          <label className="control">
            <input type="checkbox" checked={hidden} onChange={() => setHidden(!hidden)} />
            Include hidden surfaces
          </label>
        </>
      )}
      <ExportOutcome />
      <div className="dialog-actions">
        <StartButton job="export" start={start}>
          <Download /> Export
        </StartButton>
      </div>
    </Dialog>
  );
}
