import { toHex } from '../../binary/struct/annotations';
import { previewBytes } from '../../binary/struct/composites';
import { followPath } from '../../binary/tree/tree-path';
import { fieldsInRange } from '../../binary/tree/tree-spans';
import { counted } from '../../display/wording';
import { lockOn, refusal, type Alteration, type EditTarget } from './edit-target';

/** Overwrites bytes. The file keeps its size. */
export function editBytes(
  { file, root, cursor }: EditTarget,
  offset: number,
  bytes: Uint8Array,
): Alteration {
  const site = { file: file.path, offset };
  if (!Number.isInteger(offset) || !cursor.fork(offset).has(bytes.length)) {
    throw refusal(
      `${counted(bytes.length, 'byte')} cannot be written there: the file has ${cursor.end}`,
      site,
    );
  }
  const fields = fieldsInRange(root, '', offset, offset + bytes.length);
  for (const { path } of [{ path: '' }, ...fields]) {
    const lock = lockOn(followPath(root, path));
    if (lock) throw refusal(`this cannot be edited: ${lock}`, { ...site, field: path });
  }
  const old = cursor.bytes.subarray(offset, offset + bytes.length);
  return {
    subject: `${counted(bytes.length, 'byte')} at ${toHex(offset)}`,
    field: fields.at(0)?.path,
    before: previewBytes(old),
    after: previewBytes(bytes),
    splices: old.every((byte, i) => byte === bytes[i])
      ? []
      : [{ offset, length: bytes.length, bytes }],
  };
}
