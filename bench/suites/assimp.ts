import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { modelOf, open } from '../../fixtures/open';
import { corpusCases } from '../../scripts/corpus';
import { compareInRounds, type Comparison } from '../suite';

interface Assimp {
  FileList: new () => { AddFile(name: string, bytes: Uint8Array): void };
  ConvertFileList(files: unknown, format: string): { IsSuccess(): boolean; delete(): void };
}

const FORMATS = ['iqm', 'md3', 'mdc', 'ase', 'md5mesh', 'obj'];

/** Both sides get the one file, with no companions. Files that the peer cannot read are left out. */
export async function* comparisons(): AsyncIterable<Comparison> {
  const assimp = await (createRequire(import.meta.url)('assimpjs') as () => Promise<Assimp>)();
  const paths = corpusCases()
    .filter(
      (item) =>
        FORMATS.includes(item.format) && item.expect.triangles && !/\.(pk3|zip)\//.test(item.open),
    )
    .map((item) => join(item.dir, item.open));

  const contests = [...new Set(paths)].map((path) => {
    const [name, bytes] = [basename(path), new Uint8Array(readFileSync(path))];
    const files = new assimp.FileList();
    files.AddFile(name, bytes);
    const peer = () => {
      const result = assimp.ConvertFileList(files, 'glb2');
      const isRead = result.IsSuccess();
      result.delete();
      return isRead;
    };
    return { peer, ours: async () => modelOf(await open({ [name]: bytes })) };
  });
  const fair = contests.filter(({ peer }) => peer());
  if (fair.length > 0) yield await compareInRounds('decode-vs-assimpjs', 3, fair);
}
