// Format reference: https://github.com/space928/O3DView
import type { DecodeContext, Decoder } from '../format';
import { Assembly } from './assembly';
import { GAME_CODE_PAGE, readBlocks, type Block } from './blocks';
import { lanes } from './lanes';
import { attachmentPoints, boundingBoxes } from './markers';
import type { MeshFile } from './mesh-data';
import { gatherParts, type Part } from './parts';
import { readMeshFile } from './read-mesh-file';

interface ObjectFile {
  blocks: Block[];
  parts: { part: Part; file?: MeshFile }[];
}

/** Scenery keeps its meshes in `model`; a model file keeps them beside itself. */
function findListed(context: DecodeContext, { values, source }: Block, role: string) {
  const name = values.at(0) ?? '';
  const paths = [`./model/${name}`, `./${name}`];
  if (!/\.sco$/i.test(context.file.path)) paths.reverse();
  return context.find({ name, role, paths, field: source.path, byName: true });
}

async function readObjectFile(context: DecodeContext): Promise<ObjectFile> {
  const blocks = await readBlocks(context);
  const listed = gatherParts(blocks);
  const parts: ObjectFile['parts'] = [];
  for (const part of listed) {
    const entry = await findListed(context, part.head, 'mesh');
    parts.push({ part, file: entry && (await context.read(entry, readMeshFile)) });
  }
  return { blocks, parts };
}

/** A `.sco`, `.bus`, `.ovh` or model `.cfg`. They share a syntax, and any can hold meshes. */
export const decodeObject: Decoder = async (context) => {
  const object = await readObjectFile(context);
  const modelBlock = object.blocks.find(({ keyword }) => keyword === '[model]');
  const modelEntry = modelBlock && (await findListed(context, modelBlock, 'model'));
  const modelFile = modelEntry && (await context.read(modelEntry, readObjectFile));
  const parts = [...object.parts, ...(modelFile?.parts ?? [])];
  const text = await context.text({ legacy: GAME_CODE_PAGE });
  const paths = lanes(object.blocks);
  if (parts.length === 0 && paths.length === 0) {
    if (!modelBlock) context.report('warning', 'no-meshes', 'the file has no [mesh] or [model]');
    return { text };
  }

  const assembly = new Assembly(context);
  for (const { part, file } of parts) await assembly.add(part, file);
  const model = assembly.finish();
  // With nothing to draw, the text and the reasons say more than an empty stage.
  if (model.meshes.length === 0 && paths.length === 0) return { text };
  if (model.meshes.length === 0 && parts.length > 0)
    model.caveat = 'Only the paths are drawn: no mesh could be read';
  model.nodes = model.nodes.concat(attachmentPoints(object.blocks));
  model.helpers = model.helpers.concat(paths, boundingBoxes(object.blocks));
  return { text, model };
};
