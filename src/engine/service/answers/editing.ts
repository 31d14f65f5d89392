import { firstIndex } from '../../../binary/bisect';
import { FormatError } from '../../../binary/format-error';
import type { ValueNames } from '../../../binary/struct/codec';
import type { NodeRef } from '../../../binary/tree/tree-node';
import { editableField, typedForm } from '../../edit/edit-field';
import { editTarget } from '../../edit/edit-target';
import { textOf, withPlainLineEnds } from '../../edit/edit-text';
import { planEdit, type Edit } from '../../edit/plan-edit';
import type { OpenAsset } from '../../open-asset';

/** A text box grows slow beyond this many characters, so a longer text is edited in parts. */
const MAX_EDITED_TEXT = 400_000;

export type FieldEditing =
  | { kind: 'value'; text: string; names?: ValueNames }
  /** The field is part of a text, which is edited as such. */
  | { kind: 'text' }
  | { kind: 'refused'; reason: string };

export function editingAnswers(opened: OpenAsset) {
  return {
    planEdit: (edit: Edit) => planEdit(opened, edit),

    async fieldEditing({ file, path }: NodeRef): Promise<FieldEditing> {
      if (opened.session.texts.has(file)) return { kind: 'text' };
      try {
        const { field, current } = editableField(await editTarget(opened, file), path);
        return { kind: 'value', text: typedForm(field, current), names: field.names };
      } catch (error) {
        if (!(error instanceof FormatError)) throw error;
        return { kind: 'refused', reason: error.message };
      }
    },

    /** A file's text or, if it is long, the lines round a byte. `caret` is that byte's place in it. */
    editedText(file: string, offset: number) {
      const source = textOf(opened, file);
      const { text } = source;
      const at = firstIndex(text.length, (index) => source.byteOffset(index) >= offset);
      const reach = text.length > MAX_EDITED_TEXT ? MAX_EDITED_TEXT / 2 : text.length;
      const from = at > reach ? text.lastIndexOf('\n', at - reach) + 1 : 0;
      const to = text.indexOf('\n', at + reach) + 1 || text.length;
      return {
        text: withPlainLineEnds(text.slice(from, to)),
        window: { before: from, after: text.length - to },
        caret: withPlainLineEnds(text.slice(from, at)).length,
      };
    },
  };
}
