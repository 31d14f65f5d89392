import { Package } from 'lucide-react';
import { useState } from 'react';
import type { ArchiveFormat } from '../../export/export-formats';
import { packPlace } from '../../state/editing/saving';
import { setJobPath } from '../../state/jobs/dialogs';
import { useApp } from '../../state/store';
import { JobStatus } from '../jobs/JobStatus';
import { PlacePicker } from '../jobs/PlacePicker';
import { StartButton } from '../jobs/StartButton';
import { saveFile } from '../save-file';
import { Dialog } from '../widgets/Dialog';
import { Select } from '../widgets/Select';

const FORMATS: [ArchiveFormat, string][] = [
  ['pk3', 'PK3, for the Quake 3 engines'],
  ['zip', 'ZIP'],
  ['pck', 'Angelica PCK'],
  ['pack', 'Total War pack'],
  ['animpack', 'Total War AnimPack'],
];

const USUAL_VERSIONS: Partial<Record<ArchiveFormat, string>> = {
  pck: "Without a pattern, it gets version 0x20002 and Perfect World's keys.",
  pack: 'Without a pattern, it is a mod of version PFH5.',
};

export default function PackDialog() {
  const path = useApp((state) => state.jobPaths.pack ?? '');
  const outcome = useApp((state) => state.jobs.pack?.result);
  const [format, setFormat] = useState<ArchiveFormat>('pk3');
  const [like, setLike] = useState<string>();
  const usual = USUAL_VERSIONS[format];
  return (
    <Dialog title="Pack an archive">
      <div className="job-form">
        <span>From</span>
        <PlacePicker
          label="From"
          path={path}
          offersWholeDrop
          foldersOnly
          onChoose={(chosen) => setJobPath('pack', chosen)}
        />
        <span>As</span>
        <Select label="Format" value={format} options={FORMATS} onChange={setFormat} />
        {usual && (
          <>
            <span>Pattern</span>
            <PlacePicker label="Pattern" path={like} foldersOnly onChoose={setLike} />
          </>
        )}
      </div>
      <p className="muted">
        What lies in the folder becomes the archive's top level, with your unsaved changes. {usual}
      </p>
      <JobStatus name="pack" />
      {outcome !== undefined && <p role="status">{outcome}</p>}
      <div className="dialog-actions">
        <StartButton job="pack" start={() => packPlace(path, format, usual && like, saveFile)}>
          <Package /> Pack and download
        </StartButton>
      </div>
    </Dialog>
  );
}
