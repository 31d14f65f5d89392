import { useCallback, useEffect, useState, type ReactNode } from 'react';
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

function PixelCanvas({ pixels: { data, width, height } }: { pixels: Pixels }) {
  const paint = useCallback(
    (canvas: HTMLCanvasElement | null) => {
      // The hint keeps the canvas off the GPU, which would cost more than so few pixels do.
      const context = canvas?.getContext('2d', { willReadFrequently: true });
      context?.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
    },
    [data, width, height],
  );
  return <canvas width={width} height={height} ref={paint} />;
}

/** A small picture, or `children` while there is none. */
export function Thumbnail({ pixels, children }: { pixels?: Pixels; children?: ReactNode }) {
  return (
    <span className="thumbnail" aria-hidden>
      {pixels ? <PixelCanvas pixels={pixels} /> : children}
    </span>
  );
}
