// Each of these opens the same file again with another request, and keeps the view.
import type { Attached } from '../../asset/model/asset';
import { storeDrop } from '../library/drops';
import { useApp } from '../store';
import { nextView, type View } from '../view/view';
import { describeDrop, noteDrop } from './drop-list';
import { asDropped } from './dropping';
import { mountWithin } from './mounting';
import { openWithin, reopen, runTask } from './opening';

const currentRequest = () => useApp.getState().view.request;

export function applyFile(path: string): Promise<void> {
  return applyFiles([path]);
}

export function applyFiles(paths: string[]): Promise<void> {
  return reopen({ applied: [...new Set([...(currentRequest().applied ?? []), ...paths])] });
}

/** Opens the model at `path` with the file that is open now applied to it. */
export function applyToModel(path: string): Promise<void> {
  const request = { path, applied: [currentRequest().path] };
  return runTask('Opening', (task) => openWithin(task, request, (view) => nextView(view, request)));
}

export function unapplyFile(path: string): Promise<void> {
  return reopen({ applied: currentRequest().applied?.filter((other) => other !== path) });
}

/** A model that stands alongside would be out of sight, so the camera frames both. */
export function attachFile(attached: Attached): Promise<void> {
  const request = {
    ...currentRequest(),
    attached: [...(currentRequest().attached ?? []), attached],
  };
  const viewFor = (view: View) =>
    attached.to === undefined ? { ...view, camera: undefined } : view;
  return runTask('Opening', (task) => openWithin(task, request, viewFor));
}

export function detachFile(index: number): Promise<void> {
  return reopen({ attached: currentRequest().attached?.toSpliced(index, 1) });
}

export function setOption(id: string, value: string): Promise<void> {
  return reopen({ options: { ...currentRequest().options, [id]: value } });
}

/** Makes a file of the drop stand in for the reference called `name`. */
export function pickForReference(name: string, path: string): Promise<void> {
  return reopen({ picked: { ...currentRequest().picked, [name]: path } });
}

/** Leaves the reference called `name` to the lookup again. */
export function forgetPick(name: string): Promise<void> {
  const others = Object.entries(currentRequest().picked ?? {}).filter(([key]) => key !== name);
  return reopen({ picked: Object.fromEntries(others) });
}

/** As `pickForReference`, for a file from the user's disk. */
export function supplyReference(name: string, file: File): Promise<void> {
  const dropped = asDropped(file);
  const before = currentRequest();
  const request = { ...before, picked: { ...before.picked, [name]: dropped.path } };
  return runTask('Opening', async (task) => {
    await mountWithin(task, { kind: 'blobs', files: [dropped] }, false);
    const drop = describeDrop([dropped]);
    noteDrop(drop);
    void storeDrop(drop, [dropped]);
    await openWithin(task, request, (view) => view);
  });
}
