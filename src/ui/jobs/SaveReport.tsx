import { Download } from 'lucide-react';
import { saveFile } from '../save-file';
import { IconButton } from '../widgets/IconButton';

export function SaveReport({ name, report }: { name: string; report: object }) {
  return (
    <IconButton
      icon={Download}
      label="Save the report as JSON"
      onClick={() => saveFile(name, JSON.stringify(report, null, 2))}
    />
  );
}
