import { receiveFiles } from '../../state/dropping';

/** Shows the browser's picker. Nothing happens if the user dismisses it. */
export function pickFiles(
  kind: 'file' | 'files' | 'folder',
  onPicked: (files: File[]) => unknown,
): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = kind === 'files';
  input.webkitdirectory = kind === 'folder';
  input.addEventListener('change', () => onPicked([...(input.files ?? [])]));
  input.click();
}

export function openFilePicker(): void {
  pickFiles('files', receiveFiles);
}

export function openFolderPicker(): void {
  pickFiles('folder', receiveFiles);
}
