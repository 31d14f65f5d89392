import { memorySource } from '../../files/byte-source';
import { createFileTree } from '../create-file-tree';
import { decoderOf, FORMATS } from '../detect';
import { openAsset } from '../open-asset';
import { packForTransfer } from './transfer';

const STRIP_VERTICES = 4000;

function stripObj(): Uint8Array {
  const lines: string[] = [];
  for (let i = 1; i <= STRIP_VERTICES; i++) {
    lines.push(`v ${i / 8} -${i % 2}.5 0.25`, `vt 0.${i} 0.5`, `vn 0.6 0.8 0`);
    if (i >= 3) lines.push(`f ${[i - 2, i - 1, i].map((at) => `${at}/${at}/${at}`).join(' ')}`);
  }
  return new TextEncoder().encode(lines.join('\n'));
}

/**
 * Code is slow until it has run for a while. Most of what this model runs, every model does:
 * detection, the tree, the scanning of text, finishing and packing.
 */
async function openStrip(): Promise<void> {
  const files = createFileTree();
  const bytes = stripObj();
  const open = () => Promise.resolve(memorySource(bytes));
  const [{ path }] = files.add([{ path: 'strip.obj', size: bytes.length, open }]);
  packForTransfer((await openAsset(files, { path })).asset);
}

/** Gets the worker ready for a first file of any format, for as long as it `isIdle`. */
export async function preload(isIdle: () => boolean): Promise<void> {
  if (isIdle()) await openStrip();
  for (const format of FORMATS) if (isIdle()) await decoderOf(format);
}
