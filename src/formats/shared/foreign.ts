import { FormatError } from '../../binary/format-error';
import type { Format } from '../format';

function refusing(id: string, name: string, message: string, detect: Format['detect']): Format {
  const refuse = () => Promise.reject(new FormatError(message, { offset: 0 }, 'unsupported'));
  return { id, name, kind: 'other', extensions: [], detect, load: () => Promise.resolve(refuse) };
}

/** A format that is not read, with what the user can do about it. */
export function unreadFormat(id: string, name: string, advice: string, detect: Format['detect']) {
  return refusing(id, name, `this is a ${name}, which is not read; ${advice}`, detect);
}

/** A format that is not read, but shares its extension with one that is, and so is named. */
export function foreignFormat(
  id: string,
  name: string,
  mistakenFor: string,
  detect: Format['detect'],
): Format {
  const message = `this is not ${mistakenFor}, and its own format (${name}) is not read`;
  return refusing(id, name, message, detect);
}
