import { open } from '../../api/operations';
import { dumpDocument } from '../../engine/jobs/dump-document';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile } from '../../platform/node/mount-path';
import { EXIT } from '../errors';
import { tellDiagnostics, writeJson } from '../output';

/** A damaged file's tree is printed up to the fault. */
export async function dump(path: string, options: DropOptions & { full?: boolean }) {
  const { opened, failure } = await open(await mountFile(path, options), { partial: true });
  await writeJson(dumpDocument(opened, options.full ?? false));
  tellDiagnostics(failure ? [failure] : []);
  return failure ? EXIT.badFile : EXIT.done;
}
