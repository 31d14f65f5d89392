import { MathUtils, Spherical, Vector2, Vector3 } from 'three';
import type { CameraRig } from './camera-rig';

/** To the right, up and ahead. Keys go by their place, so that other layouts have them too. */
const KEYS: Record<string, [number, number, number] | undefined> = {
  KeyW: [0, 0, 1],
  KeyS: [0, 0, -1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyE: [0, 1, 0],
  KeyQ: [0, -1, 0],
};
const RADIANS_PER_PIXEL = 0.004;
/** Seconds of flight for each pixel of a pinch or pan, and of the wheel. */
const SECONDS_PER_PIXEL = { drag: 0.005, wheel: 0.0015 };
const SPRINT = 3;
const MAX_STEP_SECONDS = 0.25;
/** A press that moves less than this is a click. */
const SLACK_PIXELS = 3;
const TAKES_KEYS =
  'dialog, :popover-open, [role=menu], textarea, input:not([type=range], [type=checkbox])';

/**
 * Dragging looks round; WASD, Q and E fly; the wheel or a pinch goes ahead; the other buttons or two
 * fingers slide. `speed` gives the units for each second. Returns the way to disconnect.
 */
export function connectFlyInput(
  rig: CameraRig,
  element: HTMLElement,
  speed: () => number,
  onMove: () => void,
): () => void {
  const { perspective: camera, target } = rig;
  const pointers = new Map<number, Vector2>();
  const held = new Set<string>();
  let isDragging = false;
  let isSprinting = false;
  let frame = 0;
  let lastTick = 0;

  function fly(right: number, up: number, ahead: number): void {
    const step = new Vector3(right, 0, -ahead).applyQuaternion(camera.quaternion);
    step.y += up;
    camera.position.add(step.multiplyScalar(speed()));
    target.add(step);
    onMove();
  }

  function look({ x, y }: Vector2): void {
    const angles = new Spherical().setFromVector3(target.clone().sub(camera.position));
    angles.theta -= x * RADIANS_PER_PIXEL;
    angles.phi = MathUtils.clamp(angles.phi + y * RADIANS_PER_PIXEL, 0.01, Math.PI - 0.01);
    camera.lookAt(target.setFromSpherical(angles).add(camera.position));
    onMove();
  }

  function drag({ pointerId, clientX, clientY, buttons }: PointerEvent): void {
    const last = pointers.get(pointerId);
    if (!last) return;
    const now = new Vector2(clientX, clientY);
    const moved = now.clone().sub(last);
    isDragging ||= moved.length() > SLACK_PIXELS;
    if (!isDragging) return;
    pointers.set(pointerId, now);
    const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
    if (!other && buttons === 1) return look(moved);
    const spread = other ? now.distanceTo(other) - last.distanceTo(other) : 0;
    moved.multiplyScalar(SECONDS_PER_PIXEL.drag / pointers.size);
    fly(-moved.x, moved.y, spread * SECONDS_PER_PIXEL.drag);
  }

  function tick(): void {
    const now = performance.now();
    const seconds =
      Math.min((now - lastTick) / 1000, MAX_STEP_SECONDS) * (isSprinting ? SPRINT : 1);
    lastTick = now;
    cancelAnimationFrame(frame);
    if (held.size === 0) return;
    const way = new Vector3();
    for (const code of held) way.add(new Vector3(...(KEYS[code] ?? [])));
    fly(...way.setLength(seconds).toArray());
    frame = requestAnimationFrame(tick);
  }

  function press(event: KeyboardEvent): void {
    isSprinting = event.shiftKey;
    const isTaken = event.target instanceof Element && !!event.target.closest(TAKES_KEYS);
    const isCommand = event.ctrlKey || event.metaKey || event.altKey;
    if (!KEYS[event.code] || isTaken || isCommand || element.closest('[inert]')) return;
    event.preventDefault();
    if (held.size === 0) lastTick = performance.now();
    held.add(event.code);
    tick();
  }

  function release({ code, shiftKey }: KeyboardEvent): void {
    // A tap between two slow frames must still move.
    if (held.has(code)) tick();
    isSprinting = shiftKey;
    held.delete(code);
  }

  function grab({ pointerId, clientX, clientY }: PointerEvent): void {
    element.setPointerCapture(pointerId);
    pointers.set(pointerId, new Vector2(clientX, clientY));
    isDragging = false;
  }

  function scroll(event: WheelEvent): void {
    event.preventDefault();
    fly(event.deltaX * SECONDS_PER_PIXEL.wheel, 0, -event.deltaY * SECONDS_PER_PIXEL.wheel);
  }

  const listening = new AbortController();
  const { signal } = listening;
  element.style.touchAction = 'none';
  element.addEventListener('pointerdown', grab, { signal });
  element.addEventListener('pointermove', drag, { signal });
  element.addEventListener('lostpointercapture', ({ pointerId }) => pointers.delete(pointerId), {
    signal,
  });
  element.addEventListener('wheel', scroll, { signal, passive: false });
  // These come before the app's shortcuts, some of which have the same keys.
  addEventListener('keydown', press, { signal, capture: true });
  addEventListener('keyup', release, { signal, capture: true });
  addEventListener('blur', () => held.clear(), { signal });
  return () => {
    listening.abort();
    cancelAnimationFrame(frame);
  };
}
