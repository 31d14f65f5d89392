// Browsers differ in whether a long press or a key sends `contextmenu`. Here both always do.
import { useMenu } from './menu';

const LONG_PRESS_MS = 450;
const MAX_DRIFT = 8;
/** How far into a row a menu that the keyboard opens lies. */
const KEYBOARD_INSET = 48;

/** Tells whether a menu opened. */
function askForMenu(target: EventTarget, clientX: number, clientY: number): boolean {
  const options = { bubbles: true, cancelable: true, clientX, clientY };
  return !target.dispatchEvent(new MouseEvent('contextmenu', options));
}

function onKeyDown(event: KeyboardEvent): void {
  const isMenuKey = event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey);
  if (!isMenuKey || !(event.target instanceof Element)) return;
  const inner = event.target.getAttribute('aria-activedescendant') ?? '';
  const fallback =
    event.target === document.body ? document.querySelector('[data-default-menu]') : null;
  const target = document.getElementById(inner) ?? fallback ?? event.target;
  const { left, top, width, height } = target.getBoundingClientRect();
  const x = left + Math.min(width / 2, KEYBOARD_INSET);
  if (askForMenu(target, x, top + Math.min(height, KEYBOARD_INSET))) event.preventDefault();
}

function watchPress({ pointerType, isPrimary, target, clientX, clientY }: PointerEvent): void {
  if (pointerType === 'mouse' || !isPrimary || !target) return;
  const before = useMenu.getState().menu;
  const press = new AbortController();
  const { signal } = press;
  const timer = setTimeout(() => askForMenu(target, clientX, clientY), LONG_PRESS_MS);
  const stopTimer = () => clearTimeout(timer);
  const onMove = (event: PointerEvent) => {
    if (Math.hypot(event.clientX - clientX, event.clientY - clientY) > MAX_DRIFT) stopTimer();
  };
  const onEnd = (event: TouchEvent) => {
    // Lifting the finger must not also click what lies under it.
    const { menu } = useMenu.getState();
    if (menu && menu !== before && event.cancelable) event.preventDefault();
    press.abort();
  };
  addEventListener('pointermove', onMove, { signal });
  for (const type of ['pointerup', 'pointercancel', 'pointerdown', 'contextmenu'] as const) {
    addEventListener(type, stopTimer, { signal, capture: true });
  }
  target.addEventListener('touchend', onEnd as EventListener, { signal });
  target.addEventListener('touchcancel', () => press.abort(), { signal });
}

/** Listens until the result is called. */
export function connectMenuGestures(): () => void {
  const listening = new AbortController();
  addEventListener('keydown', onKeyDown, listening);
  addEventListener('pointerdown', watchPress, listening);
  return () => listening.abort();
}
