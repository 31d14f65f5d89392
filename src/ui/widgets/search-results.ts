// Down and Enter lead from a search box into the list that it filters.
import { useEffect, useEffectEvent, useState } from 'react';

const ENTER_RESULTS = 'enter-results';

type Action = 'select' | 'activate';

function resultsAfter(input: Element): HTMLElement | undefined {
  const scope = input.closest('.column, dialog, .popover');
  const lists = [...(scope?.querySelectorAll<HTMLElement>('.virtual, [data-results]') ?? [])];
  return lists.find(
    (list) => input.compareDocumentPosition(list) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
}

export function enterResults(input: Element, action: Action): void {
  const list = resultsAfter(input);
  const event = new CustomEvent(ENTER_RESULTS, { detail: action, cancelable: true });
  if (!list?.dispatchEvent(event)) return;
  const first = list.querySelector<HTMLElement>(
    'button:enabled:not([aria-expanded]), input, select',
  );
  first?.focus();
  if (action === 'activate') first?.click();
}

/** For a list with keys of its own. `onEnter` waits until the rows answer what has been typed. */
export function useSearchResults(
  list: HTMLElement | null,
  isCurrent: boolean,
  onEnter: (action: Action) => void,
): void {
  const [request, setRequest] = useState<{ action: Action }>();
  useEffect(() => {
    const listener = (event: Event) => {
      event.preventDefault();
      setRequest({ action: (event as CustomEvent<Action>).detail });
    };
    list?.addEventListener(ENTER_RESULTS, listener);
    return () => list?.removeEventListener(ENTER_RESULTS, listener);
  }, [list]);

  const answer = useEffectEvent(() => {
    if (!request) return;
    setRequest(undefined);
    list?.focus();
    onEnter(request.action);
  });
  useEffect(() => {
    if (!request || !isCurrent) return;
    const frame = requestAnimationFrame(() => answer());
    return () => cancelAnimationFrame(frame);
  }, [request, isCurrent]);
}
