import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { useEffect, useRef, useState, type PointerEvent } from 'react';
import type { Model } from '../asset/model';
import { selectInViewport } from '../state/selection';
import { useApp } from '../state/store';
import { Director, type DrawListener } from './director';
import { Gizmo } from './Gizmo';
import { Labels } from './labels';
import { configureRenderer } from './studio';

/** A pointer that moves further than this is dragging the camera, not clicking. */
const CLICK_PIXELS = 4;
/** Any priority above 0 tells fiber that the callback does the drawing. */
const TAKES_OVER_DRAWING = 1;

function StageContents({
  director,
  onContext,
}: {
  director: Director;
  onContext: (isLost: boolean) => void;
}) {
  const getThree = useThree((three) => three.get);
  useEffect(() => director.connect(getThree()), [director, getThree]);
  useEffect(() => {
    const listening = new AbortController();
    const canvas = getThree().gl.domElement;
    canvas.addEventListener('webglcontextlost', () => onContext(true), listening);
    canvas.addEventListener('webglcontextrestored', () => onContext(false), listening);
    return () => listening.abort();
  }, [getThree, onContext]);
  useFrame((three) => director.draw(three), TAKES_OVER_DRAWING);
  return <primitive object={director.stage.root} />;
}

function LabelLayer({ director }: { director: Director }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    if (!canvas.current) return;
    const labels = new Labels(canvas.current);
    const draw: DrawListener = (subject, pose, screen) =>
      labels.draw(subject, pose, screen, useApp.getState().view);
    director.afterDraw.add(draw);
    return () => void director.afterDraw.delete(draw);
  }, [director]);
  return <canvas ref={canvas} className="viewport-labels" aria-hidden />;
}

export default function Viewport({ model }: { model: Model }) {
  const [director] = useState(() => new Director());
  const [isContextLost, setContextLost] = useState(false);
  const pressedAt = useRef({ x: 0, y: 0 });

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
        className="viewport-surface"
        role="img"
        aria-label="3D view of the model"
        onPointerDown={({ clientX, clientY }) => (pressedAt.current = { x: clientX, y: clientY })}
        onPointerUp={selectIfClick}
      >
        <Canvas frameloop="demand" dpr={[1, 2]} onCreated={({ gl }) => configureRenderer(gl)}>
          <StageContents director={director} onContext={setContextLost} />
        </Canvas>
      </div>
      <LabelLayer director={director} />
      <Gizmo director={director} conventions={model.conventions} />
      {isContextLost && (
        <p className="viewport-message" role="status">
          The browser took the graphics context away. The model returns when it gives it back.
        </p>
      )}
    </div>
  );
}
