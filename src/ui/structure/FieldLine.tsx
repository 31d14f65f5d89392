import { TriangleAlert } from 'lucide-react';
import type { CSSProperties, MouseEvent } from 'react';
import type { FieldRow } from '../../engine/service/field-outline';
import { FieldChangeMark } from '../editing/ChangeMark';
import { classes, cssColor, formatValue } from '../format';
import { indentOf } from '../widgets/TreeView';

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

interface Props {
  field: FieldRow & { expanded: boolean };
  name: string;
  depth: number;
  onFollow: () => void;
}

/** A node of the property tree: name, value and type. Values line up, whatever the depth. */
export function FieldLine({ field, name, depth, onFollow }: Props) {
  const value = (!field.expanded && field.preview) || <FieldValueText field={field} />;
  const follow = (event: MouseEvent) => {
    event.stopPropagation();
    onFollow();
  };
  return (
    <>
      <span
        className={classes('field-name', /^\d+$/.test(name) && 'index')}
        title={name}
        style={{ '--indent': `${indentOf(depth)}px` } as CSSProperties}
      >
        {field.fault && (
          <TriangleAlert className="severity-error" role="img" aria-label="Reading failed here" />
        )}
        {name}
        <FieldChangeMark field={field.ref} />
      </span>
      <span className="field-value">
        {field.link ? (
          <span className="link" title="Follow (Enter)" onClick={follow}>
            {value}
          </span>
        ) : (
          value
        )}
      </span>
      <span className="field-type" title={field.type}>
        {field.type}
      </span>
    </>
  );
}
