import { create } from 'zustand';
import type { ValueNames } from '../../binary/struct/codec';
import { refToId } from '../../binary/tree/tree-path';
import type { FieldRow } from '../../engine/service/field-outline';
import { editText } from '../../state/editing/editing';
import { notify, notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { selectField } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { sentence } from '../panels/ProblemsPanel';

export type Field = Pick<FieldRow, 'ref' | 'offset'>;

export const useFieldForm = create<{ form?: { id: string; text: string; names?: ValueNames } }>(
  () => ({}),
);

/** Opens the form for a field, or the text round it, or says why it cannot be edited. */
export function startFieldEdit({ request }: Opened, { ref, offset }: Field): void {
  selectField(ref);
  engine
    .ask(request, 'fieldEditing', ref)
    .then((editing) => {
      if (editing.kind === 'text') editText(ref.file, offset);
      else if (editing.kind === 'refused') notify(sentence(editing.reason));
      else useFieldForm.setState({ form: { ...editing, id: refToId(ref) } });
    })
    .catch(notifyFailure);
}

/** Whether a field is a value or plain bytes, and not a record or an array. */
export function hasOwnValue({ value, type }: FieldRow): boolean {
  return value !== undefined || /^(bytes\[|optional )/.test(type);
}
