import type { RootState } from '@react-three/fiber';
import { useEffect, useRef, useState, type MouseEvent, type PointerEvent } from 'react';
import type { Model } from '../asset/model/model';
import type { Part } from '../asset/model/parts';
import { useApp } from '../state/store';
import { addRulerPoint, describeLength } from '../state/view/ruler';
import { selectedPart, selectInViewport } from '../state/view/selection';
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

function GridCaption() {
  const [text, setText] = useState('');
  useEffect(() => {
    let shown = '';
    const update: DrawListener = ({ model }) => {
      const { visible, spacing } = director.stage.grid;
      const now = visible
        ? `Grid: ${describeLength(spacing, model.conventions.metresPerUnit)}`
        : '';
      if (now !== shown) setText((shown = now));
    };
    director.afterDraw.add(update);
    return () => void director.afterDraw.delete(update);
  }, []);
  return text && <p className="grid-caption">{text}</p>;
}

interface Props {
  model: Model;
  /** `part` is what lies under the pointer or, from the keyboard, what is selected. */
  onMenu: (event: MouseEvent, part: Part | undefined) => void;
}

export default function Viewport({ model, onMenu }: Props) {
  const [isContextLost, setContextLost] = useState(false);
  const surface = useCanvas(setContextLost);
  /** The press that may yet turn out to be a click. */
  const press = useRef<{ x: number; y: number; isMouse: boolean }>(undefined);

  function notePress({ clientX: x, clientY: y, isPrimary, pointerType }: PointerEvent) {
    // A second finger makes a pinch, in which the other may well stay still.
    press.current = isPrimary ? { x, y, isMouse: pointerType === 'mouse' } : undefined;
  }

  function hitAt({ clientX, clientY, currentTarget }: MouseEvent) {
    const { left, top } = currentTarget.getBoundingClientRect();
    return director.pickAt(clientX - left, clientY - top);
  }

  function answerClick(event: PointerEvent) {
    const { x, y } = press.current ?? { x: Infinity, y: Infinity };
    press.current = undefined;
    if (Math.hypot(event.clientX - x, event.clientY - y) > CLICK_PIXELS || event.button === 1)
      return;
    const hit = hitAt(event);
    // The right button also pans, so its menu waits until it is clear that it has not moved.
    if (event.button === 2 || event.ctrlKey) onMenu(event, hit?.part);
    else if (!useApp.getState().view.ruler) selectInViewport(model, hit, event.altKey);
    else if (hit) addRulerPoint(hit.point);
  }

  function answerMenuGesture(event: MouseEvent) {
    event.preventDefault();
    if (press.current?.isMouse || (event.isTrusted && !press.current)) return;
    onMenu(event, press.current ? hitAt(event)?.part : selectedPart());
    press.current = undefined;
  }

  return (
    <div className="viewport">
      <div
        ref={surface}
        className="viewport-surface"
        role="img"
        aria-label="3D view of the model"
        onPointerDown={notePress}
        onPointerUp={answerClick}
        onContextMenu={answerMenuGesture}
        data-default-menu
      />
      <LabelLayer />
      <GridCaption />
      <Gizmo director={director} conventions={model.conventions} />
      {isContextLost && (
        <p className="viewport-message" role="status">
          The browser took the graphics context away. The model returns when it gives it back.
        </p>
      )}
    </div>
  );
}
