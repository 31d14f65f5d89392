import type { Asset } from '../../asset/model/asset';
import type { Model } from '../../asset/model/model';
import { CompanionPrompts } from '../references/CompanionPrompts';
import { SelectionCard } from '../selection/SelectionCard';
import { Timeline } from '../timeline/Timeline';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { ViewportToolbar } from './ViewportToolbar';
import { Viewport } from './deferred-viewport';

export function ModelViewer({ asset, model }: { asset: Asset; model: Model }) {
  const isEffect = model.effects?.some((effect) => effect.isSubject);
  return (
    <>
      <div className={isEffect ? 'fill backdrop night' : 'fill backdrop'}>
        <ErrorBoundary what="The 3D view, which needs WebGL 2," resetKey={model}>
          <Viewport model={model} />
        </ErrorBoundary>
        <ViewportToolbar asset={asset} model={model} />
        {model.caveat && (
          <p className="readout caveat" role="note">
            {model.caveat}
          </p>
        )}
        <CompanionPrompts model={model} />
        <SelectionCard model={model} />
      </div>
      {model.clips.length > 0 && <Timeline model={model} />}
    </>
  );
}
