import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Page } from '@playwright/test';
import { corpusCases } from '../../scripts/corpus';
import { inApp } from '../browser';
import { compare, median, type Comparison } from '../suite';

const PEER_SCRIPT = 'node_modules/online-3d-viewer/build/engine/o3dv.min.js';
const RUNS = 3;
/** A user takes at least this long between the first screen and a drop. */
const IDLE_MS = 1500;
/** The peer fetches the codecs of these from a CDN. */
const NEEDS_CODEC = /KHR_draco|KHR_texture_basisu|meshopt_compression/;

/** The peer's own viewer, ready and as large as our viewport, taking drops as its site does. */
const PEER_SETUP = `{
  const element = document.body.appendChild(document.createElement('div'));
  element.style = 'width: 680px; height: 690px';
  const viewer = new OV.EmbeddedViewer(element, {});
  addEventListener('drop', (event) => viewer.LoadModelFromFileList(event.dataTransfer.files));
}`;

/** Runs in the page: the milliseconds from a drop until the pixels of the first frame can be read. */
function timeDrop([name, base64]: string[]): Promise<number> {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(
    new File([Uint8Array.from(atob(base64), (mark) => mark.charCodeAt(0))], name),
  );
  return new Promise((resolve) => {
    const prototype = WebGL2RenderingContext.prototype as unknown as Record<
      string,
      (...args: unknown[]) => void
    >;
    let isDrawn = false;
    for (const method of ['drawElements', 'drawArrays']) {
      const draw = prototype[method];
      prototype[method] = function (this: WebGL2RenderingContext, ...args) {
        draw.apply(this, args);
        if (isDrawn || this.getParameter(this.FRAMEBUFFER_BINDING) || !this.canvas.width) return;
        if (this.canvas instanceof HTMLCanvasElement && !this.canvas.checkVisibility()) return;
        isDrawn = true;
        queueMicrotask(() => {
          this.readPixels(0, 0, 1, 1, this.RGBA, this.UNSIGNED_BYTE, new Uint8Array(4));
          resolve(performance.now() - started);
        });
      };
    }
    const started = performance.now();
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true }));
  });
}

async function medianDrop(
  page: Page,
  path: string,
  prepare: () => Promise<unknown>,
): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    await page.goto('about:blank');
    await prepare();
    await page.waitForTimeout(IDLE_MS);
    times.push(await page.evaluate(timeDrop, [basename(path), readFileSync(path, 'base64')]));
  }
  return median(times);
}

export async function* comparisons(): AsyncIterable<Comparison> {
  const paths = corpusCases('open:glb', 'open:obj')
    .filter(({ expect }) => expect.triangles)
    .map((item) => join(item.dir, item.open))
    .filter((path) => !NEEDS_CODEC.test(readFileSync(path, 'latin1')));
  if (paths.length === 0) return;
  const times = await inApp([], async (page, url) => {
    const openPeer = async () => {
      await page.addScriptTag({ path: PEER_SCRIPT });
      await page.evaluate(PEER_SETUP);
    };
    const pairs = [];
    for (const path of paths) {
      const peer = await medianDrop(page, path, openPeer);
      pairs.push({ peer, ours: await medianDrop(page, path, () => page.goto(url)) });
    }
    return pairs;
  });
  yield compare('first-frame-vs-online-3d-viewer', 1.5, times);
}
