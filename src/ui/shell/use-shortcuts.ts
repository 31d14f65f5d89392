import { useEffect } from 'react';
import { useApp } from '../../state/store';
import { commandsFor } from './commands';

const KEY_NAMES: Record<string, string | undefined> = {
  ' ': 'Space',
  ArrowLeft: '←',
  ArrowRight: '→',
};
const CONTROL_KEYS = ['Space', '←', '→', 'Home', 'End'];

/** `Ctrl` also stands for Command. Shift is named only where it does not just pick the character. */
function keyName({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  const namesShift = shiftKey && !/^[!-@]$/.test(key);
  const modifiers = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', namesShift && 'Shift'];
  return [...modifiers.filter(Boolean), name].join('+');
}

/** Whether the element that has the focus has its own use for the key. */
function belongsToControl(target: EventTarget | null, name: string): boolean {
  // A text field has an undo of its own.
  if (!(target instanceof Element) || /^Ctrl\+.*[^Z]$/.test(name)) return false;
  // A dialog keeps its keys even when the focused button in it has gone.
  if (document.querySelector('dialog[open]')) return true;
  if (name === 'Escape' && document.querySelector(':popover-open')) return true;
  if (
    target.closest(
      ':popover-open, [role=menu], textarea, select, input:not([type=range], [type=checkbox])',
    )
  )
    return true;
  if (target.matches('input, audio')) return CONTROL_KEYS.includes(name);
  return name === 'Space' && target.matches('button, summary') && !clicked.has(target);
}

/** A button that was clicked keeps the focus, but whoever then presses Space means "play". */
const clicked = new WeakSet<Element>();

export function useShortcuts(areOn: boolean): void {
  useEffect(() => {
    if (!areOn) return;
    const listening = new AbortController();
    const onKeyDown = (event: KeyboardEvent) => {
      const name = keyName(event);
      if (event.defaultPrevented || belongsToControl(event.target, name)) return;
      const command = commandsFor(useApp.getState()).find(({ key }) => key === name);
      if (!command) return;
      event.preventDefault();
      command.run();
    };
    const onPointerDown = ({ target }: PointerEvent) => {
      const button = target instanceof Element ? target.closest('button') : null;
      if (!button) return;
      clicked.add(button);
      button.addEventListener('blur', () => clicked.delete(button), { once: true });
    };
    addEventListener('keydown', onKeyDown, listening);
    addEventListener('pointerdown', onPointerDown, listening);
    return () => listening.abort();
  }, [areOn]);
}
