import { refToId } from '../../binary/tree/tree-path';
import { makeEdit } from '../../state/editing/editing';
import { ValueForm } from './ValueForm';
import { useFieldForm, type Field } from './field-form';

function close(): void {
  useFieldForm.setState({ form: undefined });
  document.querySelector<HTMLElement>('[role=tree][aria-label=Fields]')?.focus();
}

export function FieldEditor({ field: { ref } }: { field: Field }) {
  const form = useFieldForm((state) => state.form);
  if (form?.id !== refToId(ref)) return null;
  return (
    <ValueForm
      key={form.id}
      label={`New value of ${ref.path}`}
      initial={form.text}
      names={form.names}
      onApply={(value) => makeEdit({ kind: 'field', file: ref.file, field: ref.path, value })}
      onDone={close}
    />
  );
}
