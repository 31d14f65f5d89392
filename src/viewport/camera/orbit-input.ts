import { MOUSE } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { CameraRig } from './camera-rig';

/**
 * Mouse, trackpad and touch. Dragging orbits; the right button, Shift or two fingers pan; the wheel
 * or a pinch zooms; scrolling sideways or with Shift pans. Returns the way to disconnect.
 */
export function connectOrbitInput(
  rig: CameraRig,
  element: HTMLElement,
  onMove: () => void,
): () => void {
  const controls = new OrbitControls(rig.perspective);
  controls.target = rig.target;
  controls.zoomToCursor = true;
  controls.mouseButtons = { LEFT: MOUSE.ROTATE, MIDDLE: MOUSE.PAN, RIGHT: MOUSE.PAN };

  const panByScrolling = (event: WheelEvent) => {
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (event.ctrlKey || !(event.shiftKey || isSideways)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    controls.pan(-event.deltaX, -event.deltaY);
  };
  element.addEventListener('wheel', panByScrolling, { passive: false });
  controls.connect(element);
  controls.addEventListener('change', onMove);
  return () => {
    element.removeEventListener('wheel', panByScrolling);
    controls.dispose();
  };
}
