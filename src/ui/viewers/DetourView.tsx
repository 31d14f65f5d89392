import { ArrowLeft } from 'lucide-react';
import { uniqueNames } from '../../asset/model/hierarchy';
import { baseName } from '../../files/paths';
import { updateView, type Opened } from '../../state/store';
import type { Detour } from '../../state/view/view';
import { TableViewer, useShownTable } from '../table/TableViewer';
import { FolderViewer } from './FolderViewer';
import { ImageViewer } from './ImageViewer';
import { useTextEncoding } from './SourceTextButton';
import { TextViewer } from './TextViewer';

interface Props {
  opened: Opened;
  detour: Detour;
}

function Content({ opened, detour }: Props) {
  const { model, tables } = opened.asset;
  const encoding = useTextEncoding(opened);
  const table = useShownTable(tables);
  if (detour.kind === 'array') return <TableViewer opened={opened} choice={detour.array} />;
  if (detour.kind === 'text') return encoding && <TextViewer opened={opened} encoding={encoding} />;
  if (detour.kind === 'table') return <TableViewer opened={opened} choice={table} />;
  if (detour.kind === 'folder') return <FolderViewer opened={opened} path={detour.name} />;
  const texture = uniqueNames(model?.textures ?? []).indexOf(detour.name);
  if (texture < 0) return <p className="empty-note">The model has no such texture.</p>;
  return <ImageViewer opened={opened} texture={texture} />;
}

function titleOf(detour: Detour): string {
  if (detour.kind === 'array') return detour.array.path;
  return detour.kind === 'texture' ? detour.name : '';
}

/** It covers the asset's own view, which stays as it is underneath. */
export function DetourView({ opened, detour }: Props) {
  const key = detour.kind === 'table' ? '' : JSON.stringify(detour);
  return (
    <div className="column detour">
      <div className="toolbar detour-title">
        <button
          className="button quiet"
          title="Back (Escape)"
          onClick={() => updateView({ detour: undefined })}
        >
          <ArrowLeft /> {baseName(opened.asset.path)}
        </button>
        <h2 className="name">{titleOf(detour)}</h2>
      </div>
      <Content key={key} opened={opened} detour={detour} />
    </div>
  );
}
