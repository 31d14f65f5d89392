import { combineModels } from '../asset/compose/combine';
import { finishModel } from '../asset/finish/finish';
import type { Attached } from '../asset/model/asset';
import type { LazyModel } from '../asset/model/model';
import { findPart } from '../asset/model/parts';
import { baseName } from '../files/paths';
import type { DecodeContext } from '../formats/format';

export function finishReporting(context: DecodeContext, model: LazyModel): LazyModel {
  return finishModel(model, (code, message, source) =>
    context.report('warning', code, message, { file: source?.file, field: source?.path }),
  );
}

/** Adds the models that the user has attached to a finished one. */
export async function attachFiles(context: DecodeContext, model: LazyModel, list: Attached[]) {
  let combined = model;
  for (const { path, to, overlaid } of list) {
    const name = baseName(path);
    const file = await context.files.get(path);
    context.listReference({ name: path, role: 'attachment', path: file?.path ?? null, tried: [] });
    const guest = file && (await context.open(file))?.model;
    if (!guest) {
      const reason = file ? 'it is not a model' : 'it was not found';
      context.report('warning', 'not-applied', `${name} was not attached: ${reason}`);
      continue;
    }
    const node = findPart(combined, to && `node:${to}`);
    if (to !== undefined && !node) {
      context.report('warning', 'not-applied', `there is no "${to}", so ${name} stands alongside`);
    }
    // Part names are cached by model, so each step needs a new one.
    combined = { ...combined, textures: [...combined.textures], morphs: [...combined.morphs] };
    const placement = node?.index ?? (overlaid ? 'overlaid' : 'alongside');
    combineModels(combined, finishReporting(context, guest), name, placement);
  }
  return combined;
}
