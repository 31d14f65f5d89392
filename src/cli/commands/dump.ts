import { dumpDocument } from '../../engine/jobs/dump-document';
import { openAsset } from '../../engine/open-asset';
import { EXIT } from '../errors';
import { mountFile, type DropOptions } from '../../node/locate';
import { tellDiagnostics, writeJson } from '../output';

/** A damaged file's tree is printed up to the fault. */
export async function dump(path: string, options: DropOptions & { full?: boolean }) {
  const { files, request } = await mountFile(path, options);
  const opened = await openAsset(files, request);
  const { failure } = opened.asset;
  await writeJson(dumpDocument(opened, options.full ?? false));
  tellDiagnostics(failure ? [failure] : []);
  return failure ? EXIT.badFile : EXIT.done;
}
