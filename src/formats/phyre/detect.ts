import { startsWith, viewOf } from '../../binary/struct/byte-cursor';
import { Match, type Sample } from '../format';

const PKG_HEADER_BYTES = 8;
const PKG_ENTRY_BYTES = 80;
const PKG_NAME_BYTES = 64;
/** The one header layout whose buffer sizes can be found without the schema. */
const USUAL_HEADER_BYTES = 84;

/** Models and animations are named after the Collada files that they were made from. */
export function isSceneName(path: string): boolean {
  return /\.dae\.phyre$/i.test(path);
}

export function isTextureName(path: string): boolean {
  return /\.(dds|png)\.phyre$/i.test(path);
}

export function isClipName(path: string): boolean {
  return /_clip_[^/]*$/i.test(path);
}

export function detectCluster({ head }: Sample): Match {
  const hasMagic = startsWith(head, 'RYHP') || startsWith(head, 'PHYR');
  return hasMagic && head.subarray(4, 8).includes(0) ? Match.certain : Match.no;
}

export function detectTexture(sample: Sample): Match {
  if (detectCluster(sample) === Match.no) return Match.no;
  const { head, path } = sample;
  const word = (offset: number) => viewOf(head).getUint32(offset, true);
  const isTexture =
    head.length >= USUAL_HEADER_BYTES && word(4) === USUAL_HEADER_BYTES
      ? word(76) === 0 && word(80) > 0
      : isTextureName(path);
  return isTexture ? Match.specific : Match.no;
}

function isPkgEntry(entry: Uint8Array, tableEnd: number): boolean {
  const nameEnd = entry.subarray(0, PKG_NAME_BYTES).indexOf(0);
  const name = entry.subarray(0, nameEnd < 0 ? PKG_NAME_BYTES : nameEnd);
  const [storedSize, offset, flags] = [68, 72, 76].map((at) => viewOf(entry).getUint32(at, true));
  const hasName = name.length > 0 && name.every((byte) => byte >= 0x20);
  return hasName && flags <= 0xff && (offset >= tableEnd || storedSize === 0);
}

/** A package has no magic: it is known by a table that fits. */
export function detectPkg({ head, size, extension }: Sample): Match {
  if (head.length < PKG_HEADER_BYTES + PKG_ENTRY_BYTES) return Match.no;
  const tableEnd = PKG_HEADER_BYTES + viewOf(head).getUint32(4, true) * PKG_ENTRY_BYTES;
  if (tableEnd === PKG_HEADER_BYTES || tableEnd > size) return Match.no;
  const last = Math.min(tableEnd, head.length) - PKG_ENTRY_BYTES;
  for (let at = PKG_HEADER_BYTES; at <= last; at += PKG_ENTRY_BYTES) {
    if (!isPkgEntry(head.subarray(at, at + PKG_ENTRY_BYTES), tableEnd)) return Match.no;
  }
  return extension === 'pkg' ? Match.certain : Match.likely;
}

export function detectBra({ head }: Sample): Match {
  return startsWith(head, 'PDA\0') ? Match.certain : Match.no;
}

export function detectFmt({ text }: Sample): Match {
  const hasStride = /^(vb\d+ )?stride: *\d/m.test(text);
  // 3DMigoto's text dumps begin the same way, but hold the vertices themselves.
  const isLayout = /^element\[\d+\]:/m.test(text) && !/^vertex-data:/m.test(text);
  return hasStride && isLayout ? Match.certain : Match.no;
}

/** A raw buffer has no header, so it is detected by its name. */
export function detectBuffer({ extension, text }: Sample): Match {
  return /^(vb\d*|ib)$/.test(extension) && text === '' ? Match.plausible : Match.no;
}

export function detectMetadata({ text }: Sample): Match {
  return /^\s*\{\s*"name":\s*"[^"]*",\s*"pkg_name":/.test(text) ? Match.specific : Match.no;
}
