import { FormatError } from '../../binary/format-error';
import type { Format } from '../format';

/** A format that is not read, but shares its extension with one that is, and so is named. */
export function foreignFormat(
  id: string,
  name: string,
  mistakenFor: string,
  detect: Format['detect'],
): Format {
  const message = `this is not ${mistakenFor}, and its own format (${name}) is not read`;
  const refuse = () => Promise.reject(new FormatError(message, { offset: 0 }, 'unsupported'));
  return { id, name, kind: 'other', extensions: [], detect, load: () => Promise.resolve(refuse) };
}
