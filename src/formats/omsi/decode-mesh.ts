// Format reference: https://github.com/Road-hog123/Blender-OMSI-Exporter
import { baseName } from '../../files/paths';
import type { Decoder } from '../format';
import { Assembly } from './assembly';
import { createPart } from './parts';
import { readMeshFile } from './read-mesh-file';

/** A mesh that is opened alone is an object of one part, with no settings. */
export const decodeMesh: Decoder = async (context) => {
  const file = await readMeshFile(context);
  const head = { keyword: '[mesh]', values: [baseName(context.file.path)], source: file.source };
  const assembly = new Assembly(context);
  await assembly.add(createPart(head), file);
  return { version: file.version, model: assembly.finish() };
};
