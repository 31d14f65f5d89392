import { useCallback } from 'react';
import { engine } from '../../state/engine-client';
import type { Opened } from '../../state/store';
import { counted } from '../format';
import { useAsync } from '../widgets/use-async';
import { useDrawn } from './use-drawn';

export function FolderViewer({ opened, path }: { opened: Opened; path: string }) {
  const { value } = useAsync(
    useCallback(() => engine.call((remote) => remote.folderRows(path, 0, 0)), [path]),
  );
  useDrawn(opened, !!value);
  return (
    <p className="empty-note">
      {counted(opened.asset.archive?.entries ?? 0, 'entry')}. Choose one under Files.
    </p>
  );
}
