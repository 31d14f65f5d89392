import { ArrowRight, Braces, Copy, Pencil, Route, Table } from 'lucide-react';
import type { NodeRef } from '../../binary/tree/tree-node';
import type { FieldRow } from '../../engine/service/field-outline';
import { updateView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { copyText } from '../clipboard';
import { hasOwnValue, startFieldEdit } from '../editing/field-form';
import { formatValue } from '../format';
import type { MenuGroups } from '../menus/menu';

export function copyValue({ request }: Opened, ref: NodeRef): void {
  void copyText('the value', engine.ask(request, 'fieldValue', ref).then(formatValue));
}

export function copyPath(ref: NodeRef): void {
  void copyText('the path', ref.path);
}

export function copyJson({ request }: Opened, ref: NodeRef): void {
  void copyText('the JSON', engine.ask(request, 'fieldJson', ref));
}

export function openAsTable(array: NodeRef): void {
  updateView({ detour: { kind: 'array', array } });
}

export function fieldMenu(opened: Opened, field: FieldRow, follow: () => void): MenuGroups {
  const { ref, link, rowCount, value } = field;
  return [
    [
      hasOwnValue(field) && {
        Icon: Pencil,
        label: 'Edit the value',
        key: 'F2',
        run: () => startFieldEdit(opened, field),
      },
      link && { Icon: ArrowRight, label: 'Follow the link', key: 'Enter', run: follow },
      !!rowCount && {
        Icon: Table,
        label: 'Open as a table',
        key: 'T',
        run: () => openAsTable(ref),
      },
    ],
    [
      value !== undefined && {
        Icon: Copy,
        label: 'Copy the value',
        key: 'Ctrl+C',
        run: () => copyValue(opened, ref),
      },
      { Icon: Route, label: 'Copy the path', run: () => copyPath(ref) },
      { Icon: Braces, label: 'Copy as JSON', run: () => copyJson(opened, ref) },
    ],
  ];
}
