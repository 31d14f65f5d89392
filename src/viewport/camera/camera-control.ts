import { updateView, useApp } from '../../state/store';
import { isFlying } from '../../state/view/camera-commands';
import type { Stage } from '../stage';
import { connectFlyInput } from './fly-input';
import { connectOrbitInput } from './orbit-input';

/** Wheel events come in bursts; the view is saved when one ends. */
const SETTLE_MS = 200;
const LEVEL_METRES_PER_SECOND = 10;

/** Lets go of the file's camera, and goes on from its place and with its lens. */
function leaveFileCamera({ through, rig, subject }: Stage): void {
  if (!through) return;
  const fov = subject?.model.isLevel ? useApp.getState().view.fov : rig.horizontalDegrees;
  updateView({ through: undefined, camera: rig.state, fov, orthographic: rig.isOrthographic });
}

/** Lets the user orbit or fly, as the view says, until the result is called. */
export function connectCameraControl(
  stage: Stage,
  element: HTMLElement,
  redraw: () => void,
): () => void {
  const { rig } = stage;
  let timer = 0;
  let input: { isFlying: boolean; disconnect: () => void } | undefined;

  function onMove(): void {
    leaveFileCamera(stage);
    rig.isStale = true;
    redraw();
    clearTimeout(timer);
    timer = window.setTimeout(() => updateView({ camera: rig.state }), SETTLE_MS);
  }

  function speed(): number {
    const model = stage.subject?.model;
    return model?.isLevel ? LEVEL_METRES_PER_SECOND / model.conventions.metresPerUnit : rig.radius;
  }

  function follow(): void {
    const { opened, view } = useApp.getState();
    const flies = isFlying(opened?.asset.model, view);
    if (flies === input?.isFlying) return;
    input?.disconnect();
    const disconnect = flies
      ? connectFlyInput(rig, element, speed, onMove)
      : connectOrbitInput(rig, element, onMove);
    input = { isFlying: flies, disconnect };
  }

  follow();
  const unsubscribe = useApp.subscribe(follow);
  return () => {
    unsubscribe();
    clearTimeout(timer);
    input?.disconnect();
  };
}
