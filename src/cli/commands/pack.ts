import { packTo } from '../../api/operations';
import type { DropOptions } from '../../platform/node/locate';
import { EXIT } from '../errors';
import { showProgress, tell } from '../output';

export async function pack(path: string, options: DropOptions & { output: string; like?: string }) {
  const { root, like, output } = options;
  await packTo(path, output, { root, like, onProgress: showProgress });
  tell(`Wrote ${output}`);
  return EXIT.done;
}
