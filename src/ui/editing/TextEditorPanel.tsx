import { useCallback, useEffect, useRef, useState } from 'react';
import { messageOf } from '../../binary/format-error';
import type { TextWindow } from '../../engine/edit/edit-text';
import { useChanges } from '../../state/editing/change-list';
import { inTurn, makeEdit, requestFor } from '../../state/editing/editing';
import { engine } from '../../state/worker/engine-client';
import { sentence } from '../panels/ProblemsPanel';
import '../styles/editing.css';
import { useAsync } from '../widgets/use-async';

/** The text is applied when the typing has paused this long. */
const PAUSE_MS = 400;

interface Props {
  file: string;
  text: string;
  window: TextWindow;
  caret: number;
  /** Wraps each edit that this box makes, so that it is told from an undo elsewhere. */
  asOwn: (edit: () => Promise<void>) => Promise<void>;
}

function TextBox({ file, text, window, caret, asOwn }: Props) {
  const [refusal, setRefusal] = useState<string>();
  const box = useRef<HTMLTextAreaElement>(null);
  const pending = useRef<{ timer: number; apply: () => void }>(undefined);

  useEffect(() => {
    const area = box.current;
    if (!area) return;
    area.focus();
    area.setSelectionRange(caret, caret);
    const line = text.slice(0, caret).split('\n').length - 1;
    area.scrollTop = line * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 3;
    return () => pending.current?.apply();
  }, [text, caret]);

  function onType(typed: string) {
    clearTimeout(pending.current?.timer);
    const apply = () => {
      clearTimeout(pending.current?.timer);
      pending.current = undefined;
      asOwn(() => makeEdit({ kind: 'text', file, text: typed, window })).then(
        () => setRefusal(undefined),
        (error: unknown) => setRefusal(sentence(messageOf(error))),
      );
    };
    pending.current = { timer: self.setTimeout(apply, PAUSE_MS), apply };
  }

  const isPart = window.before + window.after > 0;
  return (
    <>
      <small className="muted">
        {file}
        {isPart && ': the part round the selection, since the text is long'}
      </small>
      {refusal !== undefined && (
        <p className="severity-error" role="alert">
          {refusal}
        </p>
      )}
      <textarea
        ref={box}
        className="text-editor"
        aria-label={`Text of ${file}`}
        defaultValue={text}
        wrap="off"
        spellCheck={false}
        onChange={(event) => onType(event.target.value)}
        onBlur={() => pending.current?.apply()}
      />
    </>
  );
}

/** Edits a text under the main view, which follows as one types. */
export default function TextEditorPanel() {
  const edited = useChanges((state) => state.editedText);
  const ownEdits = useRef(0);
  const [foreignChanges, setForeignChanges] = useState(0);
  useEffect(
    () =>
      useChanges.subscribe(({ all }, previous) => {
        if (all !== previous.all && ownEdits.current === 0) setForeignChanges((count) => count + 1);
      }),
    [],
  );
  const { value, error } = useAsync(
    useCallback(async () => {
      if (!edited) return undefined;
      const { file, offset } = edited;
      const part = await inTurn(() => engine.ask(requestFor(file), 'editedText', file, offset));
      return { ...part, file, key: `${foreignChanges} ${offset} ${file}` };
    }, [edited, foreignChanges]),
  );
  const asOwn = (edit: () => Promise<void>) => {
    ownEdits.current++;
    return edit().finally(() => ownEdits.current--);
  };
  return (
    <div className="column dock-content">
      {error !== undefined && <p className="empty-note">{sentence(error)}</p>}
      {value && <TextBox {...value} key={value.key} asOwn={asOwn} />}
    </div>
  );
}
