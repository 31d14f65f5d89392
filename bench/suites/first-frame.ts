import type { Page } from '@playwright/test';
import { utf8 } from '../../fixtures/byte-writer';
import { writeObjSheet } from '../../fixtures/obj';
import { modelOf, open } from '../../fixtures/open';
import { corpusCases } from '../../scripts/corpus';
import { writeGlb } from '../../src/export/glb/write-glb';
import { inApp } from '../browser';
import { filesOf, readNamed, type NamedFile } from '../models';
import { compare, median, type Comparison } from '../suite';

const PEER_SCRIPT = 'node_modules/online-3d-viewer/build/engine/o3dv.min.js';
const RUNS = 5;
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
  return new Promise((resolve, reject) => {
    setTimeout(reject, 30_000, new Error(`${name} was not drawn`));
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
  [name, bytes]: NamedFile,
  prepare: () => Promise<unknown>,
): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    await page.goto('about:blank');
    await prepare();
    await page.waitForTimeout(IDLE_MS);
    times.push(await page.evaluate(timeDrop, [name, Buffer.from(bytes).toString('base64')]));
  }
  return median(times);
}

async function sampleGlb(): Promise<NamedFile> {
  const sample = ['robot.iqm', 'robot.png'].map((name) => readNamed(`public/samples/${name}`));
  const { bytes } = await writeGlb(modelOf(await open(Object.fromEntries(sample))), 'robot');
  return ['robot.glb', bytes];
}

export async function* comparisons(): AsyncIterable<Comparison> {
  const real = filesOf(
    corpusCases('open:glb', 'open:obj').filter(({ expect }) => expect.triangles),
  );
  const files: NamedFile[] = [
    ...real.filter(([, bytes]) => !NEEDS_CODEC.test(Buffer.from(bytes).toString('latin1'))),
    ['sheet.obj', utf8(writeObjSheet(50))],
    await sampleGlb(),
  ];
  const times = await inApp([], async (page, url) => {
    const openPeer = async () => {
      await page.addScriptTag({ path: PEER_SCRIPT });
      await page.evaluate(PEER_SETUP);
    };
    const pairs = [];
    for (const file of files) {
      const peer = await medianDrop(page, file, openPeer);
      pairs.push({ peer, ours: await medianDrop(page, file, () => page.goto(url)) });
    }
    return pairs;
  });
  yield compare('first-frame-vs-online-3d-viewer', 1.5, times);
}
