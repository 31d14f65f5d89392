import { useCallback } from 'react';
import { baseName } from '../../files/paths';
import { applyFiles } from '../../state/files/request-changes';
import type { Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { useInTurn } from '../widgets/Thumbnail';

/** Offers the animation files near the model that fit its skeleton. */
export function AnimationOffer({ opened: { asset, request } }: { opened: Opened }) {
  const paths = useInTurn(
    useCallback(async () => {
      const hasBones = asset.model?.nodes.some(({ kind }) => kind === 'bone');
      return hasBones ? engine.ask(request, 'fittingAnimations') : undefined;
    }, [asset, request]),
  );
  if (!paths?.length) return null;
  return (
    <button
      className="button offer"
      title={paths.map(baseName).join('\n')}
      onClick={() => void applyFiles(paths)}
    >
      {paths.length === 1
        ? `Add ${baseName(paths[0])}, which fits this skeleton`
        : `Add ${paths.length} animation files that fit this skeleton`}
    </button>
  );
}
