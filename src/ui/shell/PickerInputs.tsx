import type { ChangeEvent } from 'react';
import { receiveFiles } from '../../state/files/dropping';
import { PICKER_IDS } from './pickers';

function takeFiles({ target }: ChangeEvent<HTMLInputElement>): void {
  void receiveFiles(target.files ?? []);
  // Otherwise picking the same file again would be no change.
  target.value = '';
}

function pickFolders(input: HTMLInputElement | null): void {
  if (input) input.webkitdirectory = true;
}

export function PickerInputs() {
  return (
    <>
      <input id={PICKER_IDS.files} type="file" multiple hidden onChange={takeFiles} />
      <input id={PICKER_IDS.folder} type="file" hidden ref={pickFolders} onChange={takeFiles} />
    </>
  );
}
