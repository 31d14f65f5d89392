import { Search } from 'lucide-react';
import type { InputHTMLAttributes, KeyboardEvent } from 'react';
import { enterResults } from './search-results';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'onChange'> {
  label: string;
  onChange: (text: string) => void;
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.nativeEvent.isComposing || (event.key !== 'ArrowDown' && event.key !== 'Enter')) return;
  event.preventDefault();
  enterResults(event.currentTarget, event.key === 'Enter' ? 'activate' : 'select');
}

/** Unless it is given keys of its own, Down and Enter lead into the list that follows it. */
export function SearchBox({ label, onChange, ...rest }: Props) {
  return (
    <label className="search-box">
      <Search />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        spellCheck={false}
        autoComplete="off"
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={onKeyDown}
        {...rest}
      />
    </label>
  );
}
