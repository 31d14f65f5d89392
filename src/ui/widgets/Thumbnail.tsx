import { useEffect, useState, type ReactNode } from 'react';
import type { Pixels } from '../../asset/model/image';
import { enqueueInBackground } from '../../state/worker/background-queue';

/** Fetches in the background while the component is on screen. Memoise `load`. */
export function useInTurn<T>(load: () => Promise<T | undefined>): T | undefined {
  const [result, setResult] = useState<{ load: unknown; value?: T }>();
  useEffect(() => {
    const wanted = new AbortController();
    void enqueueInBackground(wanted.signal, load).then((value) => {
      if (!wanted.signal.aborted) setResult({ load, value });
    });
    return () => wanted.abort();
  }, [load]);
  return result?.load === load ? result.value : undefined;
}

function paint(canvas: HTMLCanvasElement | null, { data, width, height }: Pixels): void {
  const image = new ImageData(new Uint8ClampedArray(data), width, height);
  canvas?.getContext('2d')?.putImageData(image, 0, 0);
}

/** A small picture, or `children` while there is none. */
export function Thumbnail({ pixels, children }: { pixels?: Pixels; children?: ReactNode }) {
  return (
    <span className="thumbnail" aria-hidden>
      {pixels ? (
        <canvas
          width={pixels.width}
          height={pixels.height}
          ref={(canvas) => paint(canvas, pixels)}
        />
      ) : (
        children
      )}
    </span>
  );
}
