import type { NodeRef } from '../../binary/tree/tree-node';
import { updateView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { copyText } from '../clipboard';
import { formatValue } from '../format';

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
