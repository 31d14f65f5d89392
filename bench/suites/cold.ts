import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { writeIqm } from '../../fixtures/iqm';
import { caseArguments, corpusCases } from '../../scripts/corpus';
import { inApp, longestTask, untilReady } from '../browser';
import { stripPositions, stripTriangles } from '../models';
import type { Figure } from '../suite';

const LARGE_MESH_VERTICES = 2_000_000;

/** Notes when the first triangles are drawn to the screen, as against a backdrop or a warm-up. */
const NOTE_FIRST_PARTS = `const { drawElements } = WebGL2RenderingContext.prototype;
WebGL2RenderingContext.prototype.drawElements = function (mode, count, ...rest) {
  if (count > 300 && !this.getParameter(this.FRAMEBUFFER_BINDING)) window.firstParts ??= performance.now();
  drawElements.call(this, mode, count, ...rest);
};`;

async function largeMeshTask(): Promise<number> {
  const count = LARGE_MESH_VERTICES;
  const folder = mkdtempSync(join(tmpdir(), 'rigscope-'));
  const file = join(folder, 'large.iqm');
  const model = writeIqm({
    arrays: [{ type: 'position', format: 'f32', size: 3, values: stripPositions(count) }],
    triangles: stripTriangles(count),
    meshes: [{ name: 'strip', material: '', vertices: [0, count], triangles: [0, count - 2] }],
  });
  writeFileSync(file, model);
  try {
    return await inApp([file], (page, url) =>
      longestTask(page, () => page.goto(url).then(() => untilReady(page))),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Each figure is from a new browser that follows a link. */
export async function* figures(): AsyncIterable<Figure> {
  for (const car of corpusCases('redengine/arcadia-car')) {
    const value = await inApp(caseArguments(car), async (page, url) => {
      await page.addInitScript(NOTE_FIRST_PARTS);
      await page.goto(url);
      return Number(
        await (
          await page.waitForFunction(() => Reflect.get(window, 'firstParts') as unknown)
        ).jsonValue(),
      );
    });
    yield {
      name: 'Cyberpunk car: from the link to its first parts',
      value,
      unit: 'ms',
      atMost: 1500,
    };
  }
  const value = await largeMeshTask();
  yield {
    name: 'longest task, opening one mesh of two million vertices',
    value,
    unit: 'ms',
    atMost: 100,
  };
}
