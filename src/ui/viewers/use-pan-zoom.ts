import { useEffect, useEffectEvent, useRef, useState, type PointerEvent } from 'react';
import { useSize } from '../widgets/use-size';

/** A texel (u, v) shows at (x + u × zoom, y + v × zoom). */
export interface Placement {
  x: number;
  y: number;
  zoom: number;
}

const MARGIN = 24;
const [MIN_ZOOM, MAX_ZOOM] = [1 / 64, 256];

/** Dragging, the wheel and pinching, over a picture of `width` by `height`. It starts fitted. */
export function usePanZoom(element: HTMLElement | null, width: number, height: number) {
  const frame = useSize(element);
  const [moved, setMoved] = useState<Placement>();
  const pointers = useRef(new Map<number, { x: number; y: number }>());

  const centred = (zoom: number) => ({
    zoom,
    x: (frame.width - width * zoom) / 2,
    y: (frame.height - height * zoom) / 2,
  });
  const fitting = Math.min(
    (frame.width - 2 * MARGIN) / width,
    (frame.height - 2 * MARGIN) / height,
  );
  const fitted = centred(Math.max(MIN_ZOOM, fitting >= 1 ? Math.floor(fitting) : fitting));

  function zoomAbout(factor: number, x = frame.width / 2, y = frame.height / 2) {
    setMoved((now = fitted) => {
      const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, now.zoom * factor));
      return {
        zoom,
        x: x - ((x - now.x) * zoom) / now.zoom,
        y: y - ((y - now.y) * zoom) / now.zoom,
      };
    });
  }

  function panBy(x: number, y: number) {
    setMoved((now = fitted) => ({ ...now, x: now.x + x, y: now.y + y }));
  }

  function pointOf({ clientX, clientY }: { clientX: number; clientY: number }) {
    const { left = 0, top = 0 } = element?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  }

  const onWheel = useEffectEvent((event: WheelEvent) => {
    event.preventDefault();
    const { x, y } = pointOf(event);
    zoomAbout(Math.exp(-event.deltaY * (event.ctrlKey ? 0.01 : 0.002)), x, y);
  });
  useEffect(() => {
    const listening = new AbortController();
    element?.addEventListener('wheel', (event) => onWheel(event), {
      passive: false,
      signal: listening.signal,
    });
    return () => listening.abort();
  }, [element]);

  function drag(event: PointerEvent) {
    const held = pointers.current;
    const before = held.get(event.pointerId);
    if (!before) return;
    const now = pointOf(event);
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    held.set(event.pointerId, now);
    if (!other) return panBy(now.x - before.x, now.y - before.y);
    const gap = (point: typeof now) => Math.hypot(point.x - other.x, point.y - other.y) || 1;
    zoomAbout(gap(now) / gap(before), other.x, other.y);
  }

  const release = (event: PointerEvent) => void pointers.current.delete(event.pointerId);
  return {
    frame,
    placement: moved ?? fitted,
    pointOf,
    zoomAbout,
    panBy,
    fit: () => setMoved(undefined),
    actualSize: () => setMoved(centred(1)),
    handlers: {
      onPointerDown(event: PointerEvent) {
        event.currentTarget.setPointerCapture(event.pointerId);
        pointers.current.set(event.pointerId, pointOf(event));
      },
      onPointerMove: drag,
      onPointerUp: release,
      onPointerCancel: release,
    },
  };
}
