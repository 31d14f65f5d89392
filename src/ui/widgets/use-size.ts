import { useLayoutEffect, useState, useSyncExternalStore } from 'react';

/** The inner size of an element, without its scroll bars. */
export function useSize(element: HTMLElement | null): { width: number; height: number } {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(() =>
      setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

const PHONE = matchMedia('(max-width: 760px)');

function onPhoneChange(listener: () => void) {
  PHONE.addEventListener('change', listener);
  return () => PHONE.removeEventListener('change', listener);
}

export function useIsPhone(): boolean {
  return useSyncExternalStore(onPhoneChange, () => PHONE.matches);
}
