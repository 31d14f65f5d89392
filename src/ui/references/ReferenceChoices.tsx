import { NO_FILE, type Reference } from '../../asset/model/asset';
import { baseName, folderOf } from '../../files/paths';
import { forgetPick, pickForReference, supplyReference } from '../../state/files/request-changes';
import { useView } from '../../state/store';
import { FileChooser } from '../panels/FileChooser';
import { pickFile } from '../shell/pickers';
import { Popover } from '../widgets/Popover';

/** The ways to give a reference another file, or none. */
export function ReferenceChoices({ reference }: { reference: Reference }) {
  const { name, found, candidates = [] } = reference;
  const isPicked = useView((view) => Object.hasOwn(view.request.picked ?? {}, name));
  return (
    <div className="reference-choices">
      {candidates.map((path) => (
        <button
          key={path}
          className="button candidate"
          title={path}
          onClick={() => void pickForReference(name, path)}
        >
          Use {baseName(path)} <span className="muted">{folderOf(path)}</span>
        </button>
      ))}
      {found === 'guessed' && (
        <button className="button" onClick={() => void pickForReference(name, NO_FILE)}>
          Refuse the guess
        </button>
      )}
      {isPicked && (
        <button className="button" onClick={() => void forgetPick(name)}>
          Undo my choice
        </button>
      )}
      <button className="button" onClick={() => pickFile((file) => supplyReference(name, file))}>
        Pick a file…
      </button>
      <Popover label="Choose from the drop" face="Choose from the drop">
        {(close) => (
          <FileChooser onChoose={(chosen) => pickForReference(name, chosen)} onDone={close} />
        )}
      </Popover>
    </div>
  );
}
