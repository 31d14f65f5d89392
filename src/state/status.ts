import { UNKNOWN_FORMAT } from '../asset/model/asset';
import type { AppState } from './store';

export type Status = 'empty' | 'loading' | 'ready' | 'error';

/** The root element's `data-state`. A file of unknown format is shown, so it is no error. */
export function statusOf({ progress, error, opened, drawn }: AppState): Status {
  if (progress) return 'loading';
  if (error !== undefined) return 'error';
  if (!opened) return 'empty';
  const { failure } = opened.asset;
  if (failure && failure.code !== UNKNOWN_FORMAT) return 'error';
  return drawn === opened ? 'ready' : 'loading';
}
