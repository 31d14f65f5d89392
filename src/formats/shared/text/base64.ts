import { FormatError } from '../../../binary/format-error';

export function decodeBase64(text: string, field?: string): Uint8Array {
  let characters: string;
  try {
    characters = atob(text);
  } catch {
    throw new FormatError('expected base64 data', { field });
  }
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
}

export function decodeDataUri(uri: string, field?: string): Uint8Array {
  return decodeBase64(uri.slice(uri.indexOf(',') + 1), field);
}
