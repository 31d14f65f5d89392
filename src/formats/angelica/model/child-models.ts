import { mat4 } from 'gl-matrix';
import { attachModel, type Attachment } from '../../../asset/compose/attach';
import type { LazyClip } from '../../../asset/model/clip';
import { restWorldMatrices } from '../../../asset/model/hierarchy';
import type { LazyModel } from '../../../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../../../asset/model/transforms';
import type { DecodeContext } from '../../format';
import { findInGame } from '../game-paths';
import type { Section } from '../text/sections';
import type { Figure } from './figure';

/** Children that share children would double the model at every level. */
const MAX_PARTS = 20_000;

function partCount({ nodes, meshes, materials, textures }: LazyModel): number {
  return nodes.length + meshes.length + materials.length + textures.length;
}

/** The transform that brings the child's hook to the origin. */
function hookToOrigin({ nodes }: LazyModel, hook: number) {
  const matrix = identityMatrix();
  if (hook >= 0) mat4.invert(matrix, restWorldMatrices(nodes)[hook]);
  return decomposeMatrix(matrix);
}

/** A child plays its action of the same name along with the parent's. */
function playAlong(clips: LazyClip[], child: LazyModel, place: Attachment): LazyClip[] {
  const byName = new Map(child.clips.map((clip) => [clip.name, clip]));
  return clips.map((clip) => {
    const twin = byName.get(clip.name);
    if (!twin) return clip;
    const load = async () => [...(await clip.load()), ...place.tracks(await twin.load())];
    return { ...clip, load };
  });
}

/** Hangs a child so that its hook `CCName` meets the parent's hook `HHName`. */
export async function addChild(context: DecodeContext, figure: Figure, section: Section) {
  const { model, rig } = figure;
  const file = await findInGame(context, section.entry('ChildPath'), 'child model', ['', 'models']);
  const child = file && (await context.open(file))?.model;
  if (!child) return;
  const field = section.tree.path;
  if (partCount(model) + partCount(child) > MAX_PARTS) {
    context.report('warning', 'too-large', 'there are too many child models to show', { field });
    return;
  }
  const [hanger, own] = [section.text('HHName'), section.text('CCName')];
  const parent = rig?.find(hanger) ?? -1;
  const hook = child.nodes.findIndex(({ name }) => name.toLowerCase() === own.toLowerCase());
  for (const name of [parent < 0 ? hanger : '', hook < 0 ? own : '']) {
    if (name) context.report('warning', 'unknown-hook', `there is no hook "${name}"`, { field });
  }
  const placement = { ...hookToOrigin(child, hook), parent, source: context.ref(field) };
  const place = attachModel(model, child, section.text('ChildName'), placement);
  model.clips = playAlong(model.clips, child, place);
}
