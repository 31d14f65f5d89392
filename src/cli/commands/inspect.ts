import { open } from '../../api/operations';
import type { Moment, Summary } from '../../api/types';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile } from '../../platform/node/mount-path';
import { EXIT } from '../errors';
import { tellDiagnostics, writeJson, writeLines } from '../output';

type Row = [label: string, value: string | number | undefined];

const short = (value: number) => String(Number(value.toPrecision(6)));

function modelRows(model: NonNullable<Summary['model']>): Row[] {
  return [
    ['triangles', model.triangles],
    ['vertices', model.vertices],
    ['area', short(model.area)],
    ['size', model.size.map(short).join(' × ')],
    ['bones', model.bones],
    ['lods', model.lods],
    ['frames', model.frames],
    ['tags', model.tags.join(', ') || undefined],
    ...model.clips.map(({ name, duration, frames, fps }): Row => {
      const rate = frames && fps ? `, ${frames} frames at ${short(fps)} fps` : '';
      return ['clip', `${name} (${short(duration)} s${rate})`];
    }),
    ...(model.fittingAnimations ?? []).map((path): Row => ['fits', path]),
    ...model.textures.map(({ name, path }): Row => ['texture', `${name} → ${path ?? 'missing'}`]),
  ];
}

function summaryLines(summary: Summary): string[] {
  const { format, version, model, image, archive, tables, text, references } = summary;
  const rows: Row[] = [
    ['format', format],
    ['version', version],
    ...(model ? modelRows(model) : []),
    ['image', image && `${image.width} × ${image.height}, ${image.encoding}, ${image.mips} mips`],
    ['mean', image?.mean.map(short).join(', ')],
    ['entries', archive?.entries],
    ...(tables ?? []).map(({ name, rows, columns }): Row => [
      'table',
      `${name} (${rows} rows, ${columns} columns)`,
    ]),
    ['codec', summary.sound?.codec],
    ['rate', summary.sound?.rate],
    ['channels', summary.sound?.channels],
    ['seconds', summary.sound?.seconds?.toFixed(3)],
    ['item', summary.item?.name],
    ...(summary.item?.chain ?? []).map(({ role, name, state }): Row => [state, `${role}: ${name}`]),
    ['encoding', text?.encoding],
    ...references
      .filter(({ found }) => found === 'guessed')
      .map(({ name, path, reason }): Row => ['guess', `${name} → ${path}: ${reason}`]),
  ];
  return rows.flatMap(([label, value]) =>
    value === undefined ? [] : `${label.padEnd(10)} ${value}`,
  );
}

export async function inspect(path: string, options: DropOptions & Moment & { json?: boolean }) {
  const asset = await open(await mountFile(path, options), { partial: true });
  const summary = await asset.summary(options);
  const { failure } = asset;
  if (options.json) {
    await writeJson(summary);
    tellDiagnostics(failure ? [failure] : []);
  } else {
    if (!failure) await writeLines(summaryLines(summary));
    tellDiagnostics(summary.diagnostics);
  }
  return failure ? EXIT.badFile : EXIT.done;
}
