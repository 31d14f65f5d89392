import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { modelOf, open } from '../../fixtures/open';
import { corpusCases } from '../../scripts/corpus';
import { compare, medianTime, type Comparison } from '../suite';

interface Assimp {
  FileList: new () => { AddFile(name: string, bytes: Uint8Array): void; delete(): void };
  ConvertFileList(files: unknown, format: string): { IsSuccess(): boolean; delete(): void };
}

const FORMATS = ['iqm', 'md3', 'mdc', 'ase', 'md5mesh', 'obj'];
const RUNS = 11;

/** Both sides get the one file, with no companions. Files that the peer cannot read are left out. */
export async function* comparisons(): AsyncIterable<Comparison> {
  const assimp = await (createRequire(import.meta.url)('assimpjs') as () => Promise<Assimp>)();
  const paths = corpusCases()
    .filter(
      (item) =>
        FORMATS.includes(item.format) && item.expect.triangles && !/\.(pk3|zip)\//.test(item.open),
    )
    .map((item) => join(item.dir, item.open));

  async function timeFile(path: string) {
    const [name, bytes] = [basename(path), new Uint8Array(readFileSync(path))];
    const files = new assimp.FileList();
    files.AddFile(name, bytes);
    const convert = () => {
      const result = assimp.ConvertFileList(files, 'glb2');
      const isRead = result.IsSuccess();
      result.delete();
      return isRead;
    };
    const decode = async () => modelOf(await open({ [name]: bytes }));
    const times = convert() && {
      peer: await medianTime(convert, RUNS),
      ours: await medianTime(decode, RUNS),
    };
    files.delete();
    return times ? [times] : [];
  }

  // The first round warms both sides, so that the order of the files does not matter.
  for (const path of paths) await timeFile(path);
  const times = [];
  for (const path of new Set(paths)) times.push(...(await timeFile(path)));
  if (times.length > 0) yield compare('decode-vs-assimpjs', 3, times);
}
