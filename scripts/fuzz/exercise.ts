import type { LazyModel } from '../../src/asset/model/model';
import { blendShape, posedPositions } from '../../src/asset/pose/deform';
import { Pose } from '../../src/asset/pose/pose';
import { FormatError } from '../../src/binary/format-error';
import { childAt, childCount, type TreeNode } from '../../src/binary/tree/tree-node';
import type { OpenAsset } from '../../src/engine/open-asset';
import { readAll } from '../../src/files/byte-source';
import { decodePixels } from '../../src/pixels/decode-pixels';
import { choose, type Random } from './mutate';

const TREE_WALKS = 6;

/** What loads late may refuse too, but only plainly. */
async function orRefusal(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
}

function checkFinite(what: string, values: Float32Array | undefined): void {
  for (let i = 0; values && i < values.length; i++) {
    if (!Number.isFinite(values[i])) throw new Error(`${what} would bring ${values[i]} to the GPU`);
  }
}

async function exerciseModel(random: Random, model: LazyModel): Promise<void> {
  const pose = new Pose(model);
  if (model.clips.length > 0) {
    const clip = choose(random, model.clips);
    await orRefusal(async () =>
      pose.update([{ clip, tracks: await clip.load(), time: clip.duration / 2 }]),
    );
  }
  for (const matrices of [...pose.worldMatrices, ...pose.skinMatrices])
    checkFinite('a pose', matrices);
  for (const { geometry, material } of model.meshes) {
    const { positions, normals, colors, uvs, influences } = geometry;
    for (const values of [positions, normals, colors, ...uvs, influences?.weights])
      checkFinite('a vertex', values);
    const { baseColor, emissive, roughness, metalness } = model.materials[material];
    checkFinite('a material', Float32Array.of(...baseColor, ...emissive, roughness, metalness));
  }
  if (model.meshes.length > 0) {
    const mesh = choose(random, model.meshes);
    const shape = posedPositions(mesh, pose);
    for (const attribute of ['positions', 'normals'] as const) {
      blendShape(mesh, pose, attribute, shape);
      checkFinite('a vertex frame', shape);
    }
  }
  const embedded = model.textures.filter((texture) => texture.embedded);
  if (embedded.length > 0) await orRefusal(() => choose(random, embedded).load?.());
}

function walkTree(random: Random, root: TreeNode): void {
  let node = root;
  for (let depth = 0; depth < 64 && childCount(node) > 0; depth++) {
    node = childAt(node, random(childCount(node)));
    node.unpacked?.();
  }
}

/** Does with an asset what a user might, and throws at anything but a result or a plain refusal. */
export async function exercise(
  random: Random,
  { asset, content, session }: OpenAsset,
): Promise<void> {
  const bug = asset.diagnostics.find(({ code }) => code === 'internal');
  if (bug) throw new Error(bug.message);
  const { model, image, tables = [], archive } = content;
  if (model) await exerciseModel(random, model);
  if (image)
    await orRefusal(() => decodePixels(image, random(image.layers.length), random(image.mipCount)));
  for (const table of tables)
    if (table.rowCount > 0) await orRefusal(() => table.row(random(table.rowCount)));
  if (archive?.entries.length)
    await orRefusal(async () => readAll(await choose(random, archive.entries).open()));
  const root = session.trees.get(asset.path);
  for (let walk = 0; root && walk < TREE_WALKS; walk++)
    await orRefusal(() => walkTree(random, root));
}
