import { createRequire } from 'node:module';
import { utf8 } from '../../fixtures/byte-writer';
import { writeObjSheet } from '../../fixtures/obj';
import { corpusCases } from '../../scripts/corpus';
import { decoderFor, filesOf, readNamed, stripMd3, type NamedFile } from '../models';
import { compareInRounds, type Comparison } from '../suite';

interface Assimp {
  FileList: new () => { AddFile(name: string, bytes: Uint8Array): void };
  ConvertFileList(files: unknown, format: string): { IsSuccess(): boolean; delete(): void };
}

const FORMATS = ['iqm', 'md3', 'mdc', 'ase', 'md5mesh', 'obj'];

/** Both sides get the one file, with no companions. Files that the peer cannot read are left out. */
export async function* comparisons(): AsyncIterable<Comparison> {
  const assimp = await (createRequire(import.meta.url)('assimpjs') as () => Promise<Assimp>)();
  const models: NamedFile[] = [
    ...filesOf(
      corpusCases().filter((item) => FORMATS.includes(item.format) && item.expect.triangles),
    ),
    readNamed('public/samples/robot.iqm'),
    ['sheet.obj', utf8(writeObjSheet(50))],
    ['strip.md3', stripMd3(100)],
  ];
  const contests = models.map(([name, bytes]) => {
    const files = new assimp.FileList();
    files.AddFile(name, bytes);
    const peer = () => {
      const result = assimp.ConvertFileList(files, 'glb2');
      const isRead = result.IsSuccess();
      result.delete();
      return isRead;
    };
    return { peer, ours: decoderFor([name, bytes]) };
  });
  const fair = contests.filter(({ peer }) => peer());
  yield await compareInRounds('decode-vs-assimpjs', 3, fair);
}
