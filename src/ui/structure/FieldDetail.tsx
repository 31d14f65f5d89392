import { Braces, Copy, Pencil, Route, Table } from 'lucide-react';
import { describeOffset } from '../../binary/format-error';
import type { FieldRow } from '../../engine/service/field-outline';
import type { Opened } from '../../state/store';
import { FieldEditor } from '../editing/FieldEditor';
import { hasOwnValue, startFieldEdit } from '../editing/field-form';
import { counted } from '../format';
import { useSelectedField } from '../hex/use-selected-bytes';
import { IconButton } from '../widgets/IconButton';
import { FieldValueText } from './FieldLine';
import { copyJson, copyPath, copyValue, openAsTable } from './field-actions';

/** A value of more characters than this is likely to be cut short in its row. */
const FITS_IN_ROW = 24;

function WholeValue({ field }: { field: FieldRow }) {
  const { value, meaning = '', lineLength } = field;
  if (Array.isArray(value) && lineLength) {
    return (
      <div className="matrix" style={{ gridTemplateColumns: `repeat(${lineLength}, auto)` }}>
        {value.map((number, index) => (
          <span key={index}>{number}</span>
        ))}
      </div>
    );
  }
  if (String(value ?? '').length + meaning.length <= FITS_IN_ROW) return null;
  return (
    <p className="whole-value" tabIndex={0}>
      <FieldValueText field={field} />
    </p>
  );
}

/** The selected field in full, and what can be done with it. */
export function FieldDetail({ opened }: { opened: Opened }) {
  const field = useSelectedField(opened);
  if (!field) return null;
  const { ref, offset, length = 0, value, rowCount } = field;
  return (
    <section className="field-detail" aria-label="Selected field">
      <div className="field-heading">
        <p className="name" title={ref.path}>
          <code>{ref.path || field.name}</code>
          {offset !== undefined && (
            <small>
              {counted(length, 'byte')} at {describeOffset(offset)}
            </small>
          )}
        </p>
        {!!rowCount && (
          <IconButton
            icon={Table}
            label="Open as a table"
            shortcut="T"
            onClick={() => openAsTable(ref)}
          />
        )}
        {hasOwnValue(field) && (
          <IconButton
            icon={Pencil}
            label="Edit the value"
            shortcut="F2"
            onClick={() => startFieldEdit(opened, field)}
          />
        )}
        {value !== undefined && (
          <IconButton
            icon={Copy}
            label="Copy the value"
            shortcut="Ctrl+C"
            onClick={() => copyValue(opened, ref)}
          />
        )}
        <IconButton icon={Route} label="Copy the path" onClick={() => copyPath(ref)} />
        <IconButton icon={Braces} label="Copy as JSON" onClick={() => copyJson(opened, ref)} />
      </div>
      <WholeValue field={field} />
      <FieldEditor field={field} />
    </section>
  );
}
