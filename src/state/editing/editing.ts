import type { Edit } from '../../engine/edit/plan-edit';
import { baseName } from '../../files/paths';
import { reopen } from '../files/opening';
import type { ChangeRecord } from '../library/database';
import { notify } from '../notices';
import { useApp } from '../store';
import { engine } from '../worker/engine-client';
import { showDock } from '../workspace/dock';
import { closeTabs, keepTab } from '../workspace/tabs';
import { updateChanges, useChanges } from './change-list';

let queue: Promise<unknown> = Promise.resolve();

/** Each edit is worked out on the result of the one before, however fast they are typed. */
export function inTurn<T>(work: () => Promise<T>): Promise<T> {
  const result = queue.then(work);
  queue = result.catch(() => undefined);
  return result;
}

/** Alters the list of changes, and shows the open file as it then is. */
export async function alterChanges(added: ChangeRecord[], removed: ChangeRecord[]): Promise<void> {
  await updateChanges(added, removed);
  const paths = [...added, ...removed].map(({ file }) => file);
  const gone = await engine.call((remote) => remote.missingFiles(paths));
  if (gone.length > 0) await closeTabs((path) => gone.includes(path));
  if (useApp.getState().opened) await reopen();
}

/** The request by which to ask about a file: that of the open asset, if it has read the file. */
export function requestFor(file: string | undefined) {
  const { opened } = useApp.getState();
  const isRead = file === undefined || opened?.asset.trees.includes(file);
  return opened && isRead ? opened.request : { path: file ?? '' };
}

/** Makes an edit. It rejects with the reason if the edit cannot be made. */
export function makeEdit(edit: Edit): Promise<void> {
  return inTurn(async () => {
    const request = requestFor('file' in edit ? edit.file : undefined);
    const change = await engine.ask(request, 'planEdit', edit);
    if (!change) return;
    const { all } = useChanges.getState();
    const id = Math.max(Date.now(), (all.at(-1)?.id ?? 0) + 1);
    useChanges.setState({ undone: [] });
    keepTab(request.path);
    await alterChanges([{ ...change, id }], []);
  });
}

function tellIfElsewhere(verb: string, { file, subject }: ChangeRecord): void {
  const { opened } = useApp.getState();
  if (!opened?.asset.trees.includes(file))
    notify(`${verb} a change to ${baseName(file)}: ${subject}.`);
}

/** Only a file's last change can be undone, since the offsets of later ones rest on it. */
export function undoChange(change?: ChangeRecord): Promise<void> {
  return inTurn(async () => {
    const { applied, undone } = useChanges.getState();
    const last = change ?? applied.at(-1);
    if (!last) return;
    useChanges.setState({ undone: [...undone, last] });
    await alterChanges([], [last]);
    tellIfElsewhere('Undid', last);
  });
}

export function redoChange(): Promise<void> {
  return inTurn(async () => {
    const { undone } = useChanges.getState();
    const next = undone.at(-1);
    if (!next) return;
    useChanges.setState({ undone: undone.slice(0, -1) });
    await alterChanges([next], []);
    tellIfElsewhere('Redid', next);
  });
}

/** Takes changes back. Redo brings them back one by one. */
export function discardChanges(changes: ChangeRecord[]): Promise<void> {
  return inTurn(() => {
    useChanges.setState(({ undone }) => ({ undone: [...undone, ...changes.toReversed()] }));
    return alterChanges([], changes);
  });
}

export function editText(file: string, offset = 0): void {
  useChanges.setState({ editedText: { file, offset } });
  showDock('text');
}
