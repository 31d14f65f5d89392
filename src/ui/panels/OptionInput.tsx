import type { DecodeOption } from '../../asset/model/asset';
import { setOption } from '../../state/files/request-changes';
import { Select } from '../widgets/Select';

/** A choice that opens the file again. */
export function OptionInput({ option }: { option: DecodeOption }) {
  const { id, label, value, choices, notes = {}, isColor } = option;
  const choose = (chosen: string) => void setOption(id, chosen);
  if (choices) {
    const options = choices.map(
      (choice) =>
        [choice, Object.hasOwn(notes, choice) ? `${choice} (${notes[choice]})` : choice] as const,
    );
    return <Select {...{ label, value, options }} onChange={choose} />;
  }
  // React's `onChange` fires for every keystroke; the native event waits until the user is done.
  const listen = (input: HTMLInputElement) => {
    const onChange = () => choose(input.value);
    input.addEventListener('change', onChange);
    return () => input.removeEventListener('change', onChange);
  };
  return (
    <input
      key={value}
      ref={listen}
      type={isColor ? 'color' : 'text'}
      className="text-input"
      defaultValue={value}
      spellCheck={false}
    />
  );
}
