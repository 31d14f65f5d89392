import { dropHeldExport } from '../../state/jobs/exporting';
import { isModelFormat } from '../../export/export-formats';
import { ModelOptionsForm, settingsFor, type ModelSettings } from './ModelOptionsForm';
import { FORMAT_LABELS } from './format-labels';
import { Download } from 'lucide-react';
import { useEffect, useState } from 'react';
import { formatsFor } from '../../export/export-formats';
import { baseName } from '../../files/paths';
import { exportOne } from '../../state/jobs/exporting';
import { useApp, type Opened } from '../../state/store';
import { StartButton } from '../jobs/StartButton';
import { saveFile } from '../save-file';
import { Dialog } from '../widgets/Dialog';
import { Select } from '../widgets/Select';
import { ExportOutcome } from './ExportOutcome';
import '../styles/export.css';

const ALL_TABLES = -1;

export default function ExportDialog({ opened }: { opened: Opened }) {
  const { asset } = opened;
  const { model, tables = [] } = asset;
  const formats = [...(asset.failure ? [] : formatsFor(asset)), 'stored' as const];
  const [format, setFormat] = useState(formats[0]);
  const [settings, setSettings] = useState<ModelSettings>({});
  // What waits to be saved was made with the settings of its time.
  useEffect(() => dropHeldExport, [format, settings]);
  const [table, setTable] = useState(ALL_TABLES);
  const [wantsRpfm, setWantsRpfm] = useState(false);
  const offersRpfm = format === 'tsv' && tables.some(({ hasRpfmForm }) => hasRpfmForm);
  const saveHeld = useApp((state) => state.jobs.export?.result?.saveHeld);

  function start() {
    const { variant, lod, visibility, controls } = useApp.getState().view;
    const isKnown = model?.variants.some(({ name }) => name === variant);
    const shown = { variant: isKnown ? variant : undefined, lod, visibility, controls };
    const choice = {
      ...shown,
      ...(isModelFormat(format) && settingsFor(format, settings)),
      table: tables[table]?.name,
      rpfm: offersRpfm && wantsRpfm,
    };
    void exportOne(opened, format === 'stored' ? undefined : { ...choice, format }, saveFile);
  }

  return (
    <Dialog title={`Export ${baseName(asset.path)}`}>
      <div className="job-bar">
        <Select
          label="Format"
          value={format}
          options={formats.map((id) => [id, FORMAT_LABELS[id].name] as const)}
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
        {offersRpfm && (
          <label>
            <input type="checkbox" checked={wantsRpfm} onChange={() => setWantsRpfm(!wantsRpfm)} />{' '}
            For RPFM, with its header line
          </label>
        )}
      </div>
      <p className="muted">{FORMAT_LABELS[format].holds}</p>
      {isModelFormat(format) && model && (
        <ModelOptionsForm
          model={model}
          format={format}
          settings={settingsFor(format, settings)}
          onChange={setSettings}
        />
      )}
      <ExportOutcome />
      <div className="dialog-actions">
        {saveHeld ? (
          <button className="button primary" autoFocus onClick={() => void saveHeld()}>
            <Download /> Save anyway
          </button>
        ) : (
          <StartButton job="export" start={start}>
            <Download /> Export
          </StartButton>
        )}
      </div>
    </Dialog>
  );
}
