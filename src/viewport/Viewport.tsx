import type { RootState } from '@react-three/fiber';
import { useEffect, useRef, useState, type PointerEvent } from 'react';
import type { Model } from '../asset/model/model';
import { useApp } from '../state/store';
import { selectInViewport } from '../state/view/selection';
import { Gizmo } from './camera/Gizmo';
import type { DrawListener } from './director';
import { Labels } from './overlays/labels';
import { director, fitCanvas, screenRoot } from './screen-root';

/** A pointer that moves further than this is dragging the camera, not clicking. */
const CLICK_PIXELS = 4;

/** Puts the canvas into `surface` and keeps it that size, until the result is called. */
function mountCanvas(three: RootState, surface: HTMLElement, onContext: (isLost: boolean) => void) {
  const canvas = three.gl.domElement;
  const fit = () => fitCanvas(three, surface);
  const observer = new ResizeObserver(fit);
  const listening = new AbortController();
  canvas.addEventListener('webglcontextlost', () => onContext(true), listening);
  canvas.addEventListener('webglcontextrestored', () => onContext(false), listening);
  fit();
  surface.append(canvas);
  observer.observe(surface);
  const disconnect = director.connect(three);
  return () => {
    disconnect();
    observer.disconnect();
    listening.abort();
    canvas.remove();
  };
}

/** Gives the element that is to hold the canvas. It throws if there is no WebGL. */
function useCanvas(onContext: (isLost: boolean) => void) {
  const surface = useRef<HTMLDivElement>(null);
  const [failure, setFailure] = useState<Error>();
  useEffect(() => {
    let isMounted = true;
    let unmount: (() => void) | undefined;
    screenRoot()
      .then((three) => {
        if (isMounted && surface.current) unmount = mountCanvas(three, surface.current, onContext);
      })
      .catch(setFailure);
    return () => {
      isMounted = false;
      unmount?.();
    };
  }, [onContext]);
  if (failure) throw failure;
  return surface;
}

function LabelLayer() {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!canvas.current) return;
    const labels = new Labels(canvas.current);
    const draw: DrawListener = (subject, pose, screen) =>
      labels.draw(subject, pose, screen, useApp.getState().view);
    director.afterDraw.add(draw);
    return () => void director.afterDraw.delete(draw);
  }, []);
  return <canvas ref={canvas} className="viewport-labels" aria-hidden />;
}

export default function Viewport({ model }: { model: Model }) {
  const [isContextLost, setContextLost] = useState(false);
  const surface = useCanvas(setContextLost);
  const pressedAt = useRef({ x: 0, y: 0 });

  function notePress({ clientX, clientY, isPrimary }: PointerEvent) {
    // A second finger makes a pinch, in which the other may well stay still.
    pressedAt.current = isPrimary ? { x: clientX, y: clientY } : { x: Infinity, y: Infinity };
  }

  function selectIfClick(event: PointerEvent<HTMLElement>) {
    const { clientX, clientY, button, altKey } = event;
    const moved = Math.hypot(clientX - pressedAt.current.x, clientY - pressedAt.current.y);
    if (button !== 0 || moved > CLICK_PIXELS) return;
    const { left, top } = event.currentTarget.getBoundingClientRect();
    selectInViewport(model, director.pickAt(clientX - left, clientY - top), altKey);
  }

  return (
    <div className="viewport">
      <div
        ref={surface}
        className="viewport-surface"
        role="img"
        aria-label="3D view of the model"
        onPointerDown={notePress}
        onPointerUp={selectIfClick}
      />
      <LabelLayer />
      <Gizmo director={director} conventions={model.conventions} />
      {isContextLost && (
        <p className="viewport-message" role="status">
          The browser took the graphics context away. The model returns when it gives it back.
        </p>
      )}
    </div>
  );
}
