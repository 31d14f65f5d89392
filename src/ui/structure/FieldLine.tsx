import { TriangleAlert } from 'lucide-react';
import type { FieldRow } from '../../engine/service/field-outline';
import { classes, cssColor, formatValue } from '../format';

export function FieldValueText({
  field,
}: {
  field: Pick<FieldRow, 'value' | 'meaning' | 'color'>;
}) {
  const { value, meaning, color } = field;
  const isText = typeof value === 'string';
  return (
    <>
      {color && <span className="swatch" style={{ background: cssColor(color) }} />}
      {value !== undefined && (
        <span className={isText ? 'text-value' : 'number-value'}>
          {isText && value === '' ? '""' : formatValue(value)}
        </span>
      )}
      {meaning && (
        <span className={classes('meaning', value !== undefined && 'after-value')}>{meaning}</span>
      )}
    </>
  );
}

/** A node of the property tree: name, value and type. `name` overrides its own. */
export function FieldLine({ field, name = field.name }: { field: FieldRow; name?: string }) {
  return (
    <>
      {field.fault && <TriangleAlert className="severity-error" aria-label="Reading failed here" />}
      <span className="field-name" title={name}>
        {name}
      </span>
      <span className="field-value">
        <FieldValueText field={field} />
      </span>
      <span className="field-type" title={field.type}>
        {field.type}
      </span>
    </>
  );
}
