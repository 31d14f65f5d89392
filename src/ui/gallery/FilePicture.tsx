import { useCallback, type ReactNode } from 'react';
import type { Pixels } from '../../asset/model/image';
import { useApp } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { Thumbnail, useInTurn } from '../widgets/Thumbnail';

/** Each takes up to 100 kB. */
const MAX_KEPT_PICTURES = 400;

const kept = new Map<string, Pixels | undefined>();

async function drawPicture(key: string, path: string): Promise<Pixels | undefined> {
  if (!kept.has(key)) kept.set(key, await engine.call((remote) => remote.fileThumbnail(path)));
  for (const oldest of kept.keys()) if (kept.size > MAX_KEPT_PICTURES) kept.delete(oldest);
  return kept.get(key);
}

/** A file's thumbnail, or `children` while there is none. */
export function FilePicture({ path, children }: { path?: string; children?: ReactNode }) {
  const key = useApp(({ workspace, fileRevision }) => `${workspace} ${fileRevision} ${path}`);
  const drawn = useInTurn(
    useCallback(async () => (path === undefined ? undefined : drawPicture(key, path)), [key, path]),
  );
  return <Thumbnail pixels={drawn ?? kept.get(key)}>{children}</Thumbnail>;
}
