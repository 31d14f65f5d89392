import { Check, X } from 'lucide-react';
import { useState, type KeyboardEvent, type SyntheticEvent } from 'react';
import { messageOf } from '../../binary/format-error';
import type { ValueNames } from '../../binary/struct/codec';
import { sentence } from '../panels/ProblemsPanel';
import '../styles/editing.css';
import { IconButton } from '../widgets/IconButton';

interface Props {
  label: string;
  initial: string;
  names?: ValueNames;
  /** Rejects with the reason if the value does not fit. */
  onApply: (text: string) => Promise<void>;
  onDone: () => void;
}

interface NamesProps {
  names: ValueNames;
  value: number;
  onChange: (value: number) => void;
}

function NamedValues({ names, value, onChange }: NamesProps) {
  const isFlags = names.kind === 'flags';
  return (
    <div className="named-values">
      {Object.entries(names.byValue).map(([key, name]) => {
        const named = Number(key);
        const isSet = isFlags ? (value & named) >>> 0 === named : value === named;
        return (
          <label key={key}>
            <input
              type={isFlags ? 'checkbox' : 'radio'}
              name="named-value"
              checked={isSet}
              onChange={() =>
                onChange(isFlags ? (isSet ? value & ~named : value | named) >>> 0 : named)
              }
            />
            {name}
          </label>
        );
      })}
    </div>
  );
}

/** An error names its file and field first, which the form shows already. */
function reasonOf(error: unknown): string {
  return sentence(messageOf(error).replace(/^.*?, field \S+: /, ''));
}

/** Takes one value. Nothing changes until it is applied. */
export function ValueForm({ label, initial, names, onApply, onDone }: Props) {
  const [text, setText] = useState(initial);
  const [refusal, setRefusal] = useState<string>();
  const change = (typed: string) => {
    setText(typed);
    setRefusal(undefined);
  };

  function apply(event: SyntheticEvent) {
    event.preventDefault();
    onApply(text).then(onDone, (error: unknown) => setRefusal(reasonOf(error)));
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter' && !event.shiftKey && !(event.target instanceof HTMLButtonElement))
      apply(event);
    if (event.key !== 'Escape') return;
    event.preventDefault();
    onDone();
  }

  return (
    <form className="value-form" onSubmit={apply} onKeyDown={onKeyDown}>
      <div className="value-entry">
        <textarea
          className="text-input"
          aria-label={label}
          aria-invalid={refusal !== undefined}
          rows={1}
          value={text}
          spellCheck={false}
          autoFocus
          onFocus={(event) => event.target.select()}
          onChange={(event) => change(event.target.value)}
        />
        <IconButton icon={Check} label="Apply" shortcut="Enter" onClick={apply} />
        <IconButton icon={X} label="Cancel" shortcut="Escape" onClick={onDone} />
      </div>
      {names && (
        <NamedValues
          names={names}
          value={Number(text)}
          onChange={(value) => change(String(value))}
        />
      )}
      {refusal !== undefined && (
        <p className="severity-error" role="alert">
          {refusal}
        </p>
      )}
    </form>
  );
}
