import { createRoot, useFrame, type RootState } from '@react-three/fiber';
import { WebGLRenderer } from 'three';
import { Director } from './director';
import { nextTask } from './scene/pacer';
import { configureRenderer } from './studio';

/** A `useFrame` priority above 0 turns off react-three-fiber's own rendering. */
const TAKES_OVER_DRAWING = 1;

export const director = new Director();

function StageContents() {
  useFrame((three) => director.draw(three), TAKES_OVER_DRAWING);
  return <primitive object={director.stage.root} />;
}

async function start(): Promise<RootState> {
  // Each of these steps is slow, so the browser gets a turn between them.
  await nextTask();
  const gl = new WebGLRenderer({
    antialias: true,
    alpha: true,
    powerPreference: 'high-performance',
  });
  await nextTask();
  const root = createRoot(gl.domElement);
  const size = { width: 16, height: 16, top: 0, left: 0 };
  return new Promise((resolve, reject) => {
    const onCreated = (three: RootState) => {
      configureRenderer(gl);
      resolve(three);
    };
    root
      .configure({ gl, frameloop: 'demand', dpr: [1, 2], size, onCreated })
      .then(() => root.render(<StageContents />), reject);
  });
}

let started: Promise<RootState> | undefined;

/** The one canvas. It outlives the viewport, so that its context and compiled shaders do too. */
export function screenRoot(): Promise<RootState> {
  return (started ??= start());
}

export function fitCanvas(three: RootState, { clientWidth, clientHeight }: HTMLElement): void {
  const { width, height } = three.get().size;
  if (width === clientWidth && height === clientHeight) return;
  three.setDpr([1, 2]);
  three.setSize(clientWidth, clientHeight);
}
