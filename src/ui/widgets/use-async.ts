import { useEffect, useState } from 'react';
import { messageOf } from '../../binary/format-error';
import { Cancelled, WorkerLost } from '../../state/worker/engine-client';

export interface AsyncResult<T> {
  /** The newest result. It stays while a later one is awaited, so that nothing flickers. */
  value?: T;
  error?: string;
  /** Whether it answers the present `load`. */
  isCurrent: boolean;
}

/** Runs `load` whenever it changes; memoise it. A late result never replaces a newer one. */
export function useAsync<T>(load: () => Promise<T>): AsyncResult<T> {
  const [result, setResult] = useState<{ value?: T; error?: string; load?: unknown }>({});
  useEffect(() => {
    let isWanted = true;
    let losses = 0;
    const attempt = () => {
      load().then(
        (value) => isWanted && setResult({ value, load }),
        (error: unknown) => {
          if (!isWanted) return;
          // The next worker can answer, unless this very question is what ends them.
          if (error instanceof Cancelled || (error instanceof WorkerLost && ++losses === 1))
            attempt();
          else setResult({ error: messageOf(error), load });
        },
      );
    };
    attempt();
    return () => {
      isWanted = false;
    };
  }, [load]);
  return { value: result.value, error: result.error, isCurrent: result.load === load };
}
