interface Props {
  label: string;
  value: number | undefined;
  /** What applies while the box is empty. */
  placeholder: number;
  onChange: (value: number | undefined) => void;
}

export function NumberInput({ label, value, placeholder, onChange }: Props) {
  return (
    <input
      className="text-input"
      type="number"
      step="any"
      aria-label={label}
      title={label}
      defaultValue={value}
      placeholder={String(placeholder)}
      onChange={({ target }) =>
        onChange(Number.isNaN(target.valueAsNumber) ? undefined : target.valueAsNumber)
      }
    />
  );
}
