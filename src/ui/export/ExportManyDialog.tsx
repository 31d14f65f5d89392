import { FolderOutput, Package } from 'lucide-react';
import { useState } from 'react';
import { stemOf } from '../../files/paths';
import { setJobPath } from '../../state/jobs/dialogs';
import { exportMany, zipDownloads } from '../../state/jobs/exporting';
import { folderSink } from '../../state/jobs/folder-sink';
import { notifyFailure } from '../../state/notices';
import { useApp } from '../../state/store';
import { PlacePicker } from '../jobs/PlacePicker';
import { StartButton } from '../jobs/StartButton';
import { saveFile } from '../save-file';
import { Dialog } from '../widgets/Dialog';
import { Select } from '../widgets/Select';
import { ExportOutcome } from './ExportOutcome';

const TREATMENTS = [
  ['extract', 'All files, as they are'],
  ['best', 'Models as GLB, images as PNG, tables as CSV'],
  ['glb', 'Only models, as GLB'],
  ['png', 'Only images, as PNG'],
  ['csv', 'Only tables, as CSV'],
  ['tsv', 'Only tables, as TSV'],
  ['json', 'Property trees, as JSON'],
] as const;

type Treatment = (typeof TREATMENTS)[number][0];

function choiceFor(treatment: Treatment) {
  if (treatment === 'extract') return undefined;
  return { format: treatment === 'best' ? undefined : treatment };
}

async function askForFolder() {
  try {
    return await window.showDirectoryPicker?.({ mode: 'readwrite' });
  } catch (error) {
    if (!(error instanceof DOMException && error.name === 'AbortError')) notifyFailure(error);
    return undefined;
  }
}

export default function ExportManyDialog() {
  const path = useApp((state) => state.jobPaths.export);
  const [treatment, setTreatment] = useState<Treatment>('extract');
  const canWriteFolders = 'showDirectoryPicker' in window;

  async function saveToFolder() {
    const folder = await askForFolder();
    if (folder) await exportMany(path, choiceFor(treatment), folderSink(folder));
  }

  function downloadZip() {
    const name = `${stemOf(path) || 'files'} ${treatment === 'extract' ? 'extracted' : 'converted'}`;
    void exportMany(path, choiceFor(treatment), zipDownloads(name, saveFile));
  }

  return (
    <Dialog title="Extract or convert many files">
      <div className="job-form">
        <span>From</span>
        <PlacePicker
          label="From"
          path={path}
          offersWholeDrop
          foldersOnly
          onChoose={(chosen) => setJobPath('export', chosen)}
        />
        <span>Write</span>
        <Select label="Write" value={treatment} options={TREATMENTS} onChange={setTreatment} />
      </div>
      <ExportOutcome namesFiles />
      <div className="dialog-actions">
        {canWriteFolders && (
          <StartButton
            job="export"
            start={saveToFolder}
            title="Files of the same names in that folder are replaced"
          >
            <FolderOutput /> Save to a folder…
          </StartButton>
        )}
        <StartButton job="export" start={downloadZip} isSecondary={canWriteFolders}>
          <Package /> Download as ZIP
        </StartButton>
      </div>
    </Dialog>
  );
}
