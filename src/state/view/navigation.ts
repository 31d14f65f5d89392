import type { Asset } from '../../asset/model/asset';
import { isWithin } from '../../asset/model/part-sources';
import type { TableChoice } from '../../asset/model/table';
import type { FaultSite } from '../../binary/format-error';
import type { FieldLink, NodeRef } from '../../binary/tree/tree-node';
import { cancelTask } from '../files/opening';
import { notify } from '../notices';
import { updateView, useApp, type Opened } from '../store';
import { engine } from '../worker/engine-client';
import { rememberPlace } from '../workspace/history';
import { enterHome } from '../workspace/home';
import { openInTab, previewFile } from '../workspace/tabs';
import { selectByte, selectField } from './selection';

export function goToFile(path: string): Promise<void> {
  return openInTab(path);
}

/** Whether the site is a line of the opened file that its own view, a model or a table, does not show. */
function hidesLine(
  { path, model, tables = [] }: Asset,
  { file, field = '', line }: FaultSite,
): boolean {
  if (line === undefined || file !== path) return false;
  const isInTable = tables.some(({ source }) => source && isWithin({ file, path: field }, source));
  return !!model || (tables.length > 0 && !isInTable);
}

/** Selects a field or a byte, in the open asset's trees or else in its own file. */
export async function goToSite(site: FaultSite, reopens = false): Promise<void> {
  const { file, field, offset } = site;
  if (file === undefined) return;
  const hasTree = () => useApp.getState().opened?.asset.trees.includes(file);
  if (reopens || !hasTree()) await previewFile(file);
  else rememberPlace();
  const { opened } = useApp.getState();
  if (!opened || !hasTree()) return;
  if (field) selectField({ file, path: field });
  else if (offset !== undefined) await selectByte(opened, { file, path: '' }, offset);
  if (hidesLine(opened.asset, site)) updateView({ detour: { kind: 'text' } });
}

export function showHome(): void {
  cancelTask();
  enterHome();
}

export function showFolder(name: string): void {
  if (!useApp.getState().opened) useApp.setState({ isHome: true });
  updateView({ detour: { kind: 'folder', name } });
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
