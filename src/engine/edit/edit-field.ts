import { FormatError } from '../../binary/format-error';
import { ByteCursor } from '../../binary/struct/byte-cursor';
import type { Codec } from '../../binary/struct/codec';
import { previewBytes } from '../../binary/struct/composites';
import { encodeField } from '../../binary/struct/encode';
import { parseValue } from '../../binary/struct/parse-value';
import { followPath } from '../../binary/tree/tree-path';
import type { Splice } from '../../files/change';
import { lockOn, refusal, type EditTarget } from './edit-target';

/** Longer runs of plain bytes are edited in the hex view. */
const MAX_TYPED_BYTES = 256;

interface Editable {
  field: Codec<unknown>;
  offset: number;
  length: number;
  current: unknown;
  isResizable: boolean;
}

export interface FieldEdit {
  before: string;
  after: string;
  /** Absent if the field has that value already. */
  splice?: Splice;
}

function isSimple(value: unknown): boolean {
  if (value instanceof Uint8Array) return value.length <= MAX_TYPED_BYTES;
  if (Array.isArray(value)) return value.every((each) => typeof each === 'number');
  return value === null || typeof value !== 'object';
}

/** The field at `path` with its value. It throws the reason if the field cannot be edited. */
export function editableField({ file, root, cursor }: EditTarget, path: string): Editable {
  const site = { file: file.path, field: path };
  const trail = followPath(root, path);
  const { node, path: reached } = trail[trail.length - 1];
  if (reached !== path) throw refusal('there is no such field', site);
  const cannot = (reason: string) => refusal(`this cannot be edited: ${reason}`, site);
  const lock = lockOn(trail);
  if (lock) throw cannot(lock);
  if (node.fault) throw cannot('it could not be read');
  const hasParts = node.fields !== undefined || node.rows !== undefined;
  const own =
    node.offset === undefined
      ? undefined
      : node.field && { field: node.field, offset: node.offset };
  const stored = node.field?.storage ? node.field.storage(cursor.fork(node.offset)) : own;
  if (!stored?.field.write) {
    throw cannot(hasParts ? 'choose one of the values in it' : 'it is worked out from other bytes');
  }
  const { field, offset } = stored;
  const reading = cursor.fork(offset);
  const current = field.read(reading);
  const length = reading.offset - offset;
  if (!isSimple(current))
    throw cannot(
      hasParts ? 'choose one of the values in it' : 'use the hex view for so many bytes',
    );
  return {
    field,
    offset,
    length,
    current,
    isResizable: trail.some((step) => step.node.isResizable),
  };
}

/** A value as one would type it. */
export function typedForm(field: Codec<unknown>, value: unknown): string {
  if (value === null) return '';
  if (value instanceof Uint8Array)
    return Array.from(value, (byte) => previewBytes(Uint8Array.of(byte))).join(' ');
  const shown = field.present?.(value, 0).value;
  const plain = typeof shown === typeof value || typeof shown === 'boolean' ? shown : value;
  return Array.isArray(plain) ? plain.join(', ') : String(plain);
}

function encode(editable: Editable, text: string): { bytes: Uint8Array; value: unknown } {
  const { field, length, current, isResizable } = editable;
  const bytes = encodeField(field, parseValue(field, current, text));
  if (bytes.length !== length && !isResizable) {
    throw refusal(
      `that takes ${bytes.length} bytes, but the field must keep its ${length}, or all that follows would move`,
    );
  }
  return { bytes, value: field.read(new ByteCursor(bytes)) };
}

/** Engines read a name up to its NUL. Only a field that is full already, such as a magic, needs none. */
function checkTerminated(
  { field, current, offset, length }: Editable,
  bytes: Uint8Array,
  file: ByteCursor,
): void {
  if (typeof current !== 'string' || !/^w?char\[/.test(field.type)) return;
  const unit = field.type.startsWith('w') ? 2 : 1;
  const isFull = (stored: Uint8Array) => stored.subarray(-unit).some((byte) => byte !== 0);
  const wasFull =
    current.length * unit >= length && isFull(file.bytes.subarray(offset, offset + length));
  if (isFull(bytes) && !wasFull)
    throw refusal(`expected text of at most ${length - unit} bytes, to leave room for its NUL`);
}

/** Writes what the user typed through the description that read the field. */
export function editField(target: EditTarget, path: string, text: string): FieldEdit {
  const editable = editableField(target, path);
  const { field, offset, length, current } = editable;
  const before = typedForm(field, current);
  if (text === before) return { before, after: before };
  try {
    const { bytes, value } = encode(editable, text);
    checkTerminated(editable, bytes, target.cursor);
    const after = typedForm(field, value);
    return { before, after, splice: after === before ? undefined : { offset, length, bytes } };
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    throw refusal(error.message, { file: target.file.path, field: path });
  }
}
