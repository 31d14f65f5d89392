import { useCallback, useEffect } from 'react';
import { requireCatalogue, useCatalogue } from '../../state/catalogue/catalogue';
import { useApp } from '../../state/store';
import { Cancelled, type EngineClient } from '../../state/worker/engine-client';
import { useAsync } from '../widgets/use-async';

/**
 * Has the catalogue made, and gives a function that puts a question to it. The function changes
 * whenever the answer may have. It gives nothing while there is no catalogue.
 */
export function useAskCatalogue() {
  const fileRevision = useApp((state) => state.fileRevision);
  useEffect(requireCatalogue, [fileRevision]);
  const client = useCatalogue((state) => state.client);
  const revision = useCatalogue((state) => state.revision);
  return useCallback(
    async <T>(ask: (client: EngineClient) => Promise<T>): Promise<T | undefined> => {
      try {
        return client && revision > 0 ? await ask(client) : undefined;
      } catch (error) {
        // Its successor is asked in turn.
        if (error instanceof Cancelled) return undefined;
        throw error;
      }
    },
    [client, revision],
  );
}

/** Memoise `question`. */
export function useCatalogueAnswer<T>(question: (client: EngineClient) => Promise<T>) {
  const ask = useAskCatalogue();
  return useAsync(useCallback(() => ask(question), [ask, question]));
}
