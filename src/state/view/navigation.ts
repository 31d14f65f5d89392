import type { TableChoice } from '../../asset/model/table';
import type { FaultSite } from '../../binary/format-error';
import type { FieldLink, NodeRef } from '../../binary/tree/tree-node';
import { openFile, openWithin, runTask } from '../files/opening';
import { notify } from '../notices';
import { updateView, useApp, type Opened } from '../store';
import { engine } from '../worker/engine-client';
import { selectByte, selectField } from './selection';
import type { View } from './view';

const MAX_HISTORY_LENGTH = 100;

/** Notes the present view, so that going back returns to it. */
export function rememberPlace(): void {
  useApp.setState(({ history, view }) => ({
    history: { back: [...history.back, view].slice(-MAX_HISTORY_LENGTH), forward: [] },
  }));
}

function returnTo(place: View): void {
  const { request, part, vertex, triangle, field, detour } = place;
  if (request.path === useApp.getState().view.request.path) {
    useApp.setState({ cursor: undefined });
    updateView({ part, vertex, triangle, field, detour });
  } else {
    void runTask('Opening', (task) => openWithin(task, request, () => place));
  }
}

export function travel(direction: 'back' | 'forward'): void {
  const { history, view } = useApp.getState();
  const opposite = direction === 'back' ? 'forward' : 'back';
  const place = history[direction].at(-1);
  if (!place) return;
  const next = { ...history };
  next[direction] = history[direction].slice(0, -1);
  next[opposite] = [...history[opposite], view];
  useApp.setState({ history: next });
  returnTo(place);
}

export function goToFile(path: string): Promise<void> {
  rememberPlace();
  return openFile(path);
}

/** Selects a field or a byte, in the open asset's trees or else in its own file. */
export async function goToSite({ file, field, offset }: FaultSite, reopens = false): Promise<void> {
  if (file === undefined) return;
  rememberPlace();
  const hasTree = () => useApp.getState().opened?.asset.trees.includes(file);
  if (reopens || !hasTree()) await openFile(file);
  const { opened } = useApp.getState();
  if (!opened || !hasTree()) return;
  if (field) selectField({ file, path: field });
  else if (offset !== undefined) await selectByte(opened, { file, path: '' }, offset);
}

export function goToField({ file, path }: NodeRef): Promise<void> {
  updateView({ rightPanel: 'structure' });
  return goToSite({ file, field: path });
}

/** Follows the link of the field at `from`. */
export async function followLink(opened: Opened, from: NodeRef, link: FieldLink): Promise<void> {
  selectField(from);
  if ('file' in link) return goToFile(link.file);
  if ('path' in link) return goToField({ file: from.file, path: link.path });
  const { space } = await engine.ask(opened.request, 'field', from);
  const record = await engine.ask(opened.request, 'recordAt', space, link.offset);
  if (record) return goToField(record);
  rememberPlace();
  return selectByte(opened, space, link.offset);
}

export async function followCell(opened: Opened, table: TableChoice, row: number, column: number) {
  const target = await engine.ask(opened.request, 'followCell', table, row, column);
  if (!target) return notify('What this cell refers to is not among the dropped files.');
  return goToSite({ file: target.file, field: target.path }, target.file !== opened.asset.path);
}
