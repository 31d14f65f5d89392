import { InvalidArgumentError } from 'commander';

function numberParser(expected: string, accept: (value: number) => boolean) {
  return (text: string) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= 0 && accept(value)) return value;
    throw new InvalidArgumentError(`Expected ${expected}.`);
  };
}

export const parsePort = numberParser(
  '0 to 65535',
  (value) => Number.isInteger(value) && value <= 65535,
);
export const parseIndex = numberParser('a whole number of 0 or more', Number.isInteger);
export const parseAmount = numberParser('a number of 0 or more', Number.isFinite);

export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}
