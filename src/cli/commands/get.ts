import { open } from '../../api/operations';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile } from '../../platform/node/mount-path';
import { EXIT } from '../errors';
import { writeJson } from '../output';

export async function get([path, field]: string[], options: DropOptions) {
  const asset = await open(await mountFile(path, options));
  await writeJson(await asset.get(field));
  return EXIT.done;
}
