import { requireFile } from '../../engine/open-asset';
import { readChunks } from '../../files/byte-source';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile } from '../../platform/node/mount-path';
import { EXIT } from '../errors';
import { write } from '../output';

export async function cat(path: string, options: DropOptions) {
  const { files, request } = await mountFile(path, options);
  const file = await requireFile(files, request.path);
  for await (const chunk of readChunks(await file.open())) await write(chunk);
  return EXIT.done;
}
