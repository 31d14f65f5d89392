import { receiveHandles } from '../../state/files/dropping';

export const PICKER_IDS = { files: 'file-picker', folder: 'folder-picker' };

// These two use inputs, since the pickers that give handles refuse folders such as Program Files.
export function openFilePicker(): void {
  document.getElementById(PICKER_IDS.files)?.click();
}

export function openFolderPicker(): void {
  document.getElementById(PICKER_IDS.folder)?.click();
}

export const CAN_WATCH_FOLDERS = 'showDirectoryPicker' in window;

export function openWatchedFolder(): void {
  // The promise rejects when the user dismisses the picker.
  window.showDirectoryPicker?.().then(
    (folder) => receiveHandles([folder]),
    () => undefined,
  );
}

/** Asks for one file for a purpose of the caller's. */
export function pickFile(onPicked: (file: File) => unknown): void {
  const input = document.createElement('input');
  input.type = 'file';
  input.addEventListener('change', () => input.files?.length && onPicked(input.files[0]));
  input.click();
}
