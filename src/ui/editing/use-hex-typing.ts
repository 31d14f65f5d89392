import { useRef, useState } from 'react';
import { parseHexBytes } from '../../binary/struct/parse-value';
import type { NodeRef } from '../../binary/tree/tree-node';
import { makeEdit } from '../../state/editing/editing';
import { notifyFailure } from '../../state/notices';
import { useApp } from '../../state/store';
import { selectByte } from '../../state/view/selection';

/** Overwrites bytes at the cursor with typed or pasted hexadecimal digits. */
export function useHexTyping(space: NodeRef, size: number, cursor = 0) {
  const [firstDigit, setFirstDigit] = useState('');
  /** Where the next byte goes while earlier ones are still being applied. */
  const ahead = useRef<number>(undefined);

  async function write(digits: string): Promise<void> {
    if (space.path !== '')
      throw new Error('These bytes cannot be edited: they lie inside packed data.');
    const bytes = parseHexBytes(digits);
    const offset = ahead.current ?? cursor;
    const next = (ahead.current = offset + bytes.length);
    try {
      await makeEdit({ kind: 'bytes', file: space.file, offset, bytes });
      const { opened } = useApp.getState();
      if (opened && ahead.current === next)
        await selectByte(opened, space, Math.min(next, size - 1));
    } finally {
      if (ahead.current === next) ahead.current = undefined;
    }
  }

  const paste = (digits: string) => void write(digits).catch(notifyFailure);

  /** Tells whether the key was a digit. Any other key forgets half a byte. */
  function type(key: string): boolean {
    const isDigit = /^[\da-f]$/i.test(key);
    if (key !== 'Shift') setFirstDigit(isDigit && firstDigit === '' ? key : '');
    if (isDigit && firstDigit !== '') paste(firstDigit + key);
    return isDigit;
  }

  return { firstDigit, type, paste };
}
