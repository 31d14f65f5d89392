import { useEffect } from 'react';

/** Gives the text that is pasted while `element` has the focus. The event goes to the document. */
export function usePaste(
  element: HTMLElement | null,
  onPaste: ((text: string) => void) | undefined,
): void {
  useEffect(() => {
    if (!onPaste) return;
    const listener = (event: ClipboardEvent) => {
      const text = event.clipboardData?.getData('text/plain');
      if (document.activeElement !== element || !text) return;
      event.preventDefault();
      event.stopPropagation();
      onPaste(text);
    };
    addEventListener('paste', listener, true);
    return () => removeEventListener('paste', listener, true);
  }, [element, onPaste]);
}
