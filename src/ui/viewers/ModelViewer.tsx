import { useMemo, type CSSProperties, type MouseEvent } from 'react';
import type { Model } from '../../asset/model/model';
import { partName, type Part } from '../../asset/model/parts';
import { useApp, useView, type Opened } from '../../state/store';
import { neededBackdrop, PALE_BACKGROUND } from '../../state/view/backdrop';
import { classes } from '../format';
import { showContextMenu } from '../menus/menu';
import { viewportMenu } from '../menus/part-menu';
import { CompanionPrompts } from '../references/CompanionPrompts';
import { RulerCard } from '../selection/RulerCard';
import { SelectionCard } from '../selection/SelectionCard';
import { Timeline } from '../timeline/Timeline';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { FlyingHint } from './CameraPicker';
import { ViewportToolbar } from './ViewportToolbar';
import { Viewport } from './deferred-viewport';

function useBackdrop(model: Model) {
  const variant = useView((view) => view.variant);
  const lod = useView((view) => view.lod);
  const visibility = useView((view) => view.visibility);
  const needed = useMemo(
    () => neededBackdrop(model, { variant, lod, visibility }),
    [model, variant, lod, visibility],
  );
  const color =
    useView((view) => view.background) ?? (needed === 'pale' ? PALE_BACKGROUND : undefined);
  return {
    className: classes('fill backdrop', needed === 'dark' && 'night'),
    style: { '--backdrop-centre': color, '--backdrop-edge': color } as CSSProperties,
  };
}

export function ModelViewer({ opened, model }: { opened: Opened; model: Model }) {
  const ruler = useView((view) => view.ruler);

  function showMenu(event: MouseEvent, part: Part | undefined) {
    if (useApp.getState().isEmbedded) return;
    showContextMenu(event, part ? partName(model, part) : 'View', viewportMenu(model, part));
  }

  return (
    <>
      <div className={classes('column model-view', ruler && 'measuring')}>
        <ViewportToolbar opened={opened} model={model} />
        <div {...useBackdrop(model)}>
          <ErrorBoundary what="The 3D view, which needs WebGL 2," resetKey={model}>
            <Viewport model={model} onMenu={showMenu} />
          </ErrorBoundary>
          {model.caveat && (
            <p className="readout caveat" role="note">
              {model.caveat}
            </p>
          )}
          <FlyingHint model={model} />
          <CompanionPrompts model={model} />
          {ruler ? <RulerCard model={model} ends={ruler} /> : <SelectionCard model={model} />}
        </div>
      </div>
      {model.clips.length > 0 && <Timeline model={model} />}
    </>
  );
}
