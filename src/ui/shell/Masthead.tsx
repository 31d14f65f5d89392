import { FileUp, FolderOpen } from 'lucide-react';
import { openFilePicker, openFolderPicker } from './pickers';

/** The top of the screens that come before any file. */
export function Masthead({ tagline }: { tagline: string }) {
  return (
    <>
      <header>
        <img src="icon.svg" alt="" width={44} height={44} />
        <h1>Rigscope</h1>
      </header>
      <p className="tagline">{tagline}</p>
    </>
  );
}

export function PickerButtons() {
  return (
    <>
      <button className="button large" onClick={openFilePicker}>
        <FileUp /> Open files
      </button>
      <button className="button large" onClick={openFolderPicker}>
        <FolderOpen /> Open folder
      </button>
    </>
  );
}
