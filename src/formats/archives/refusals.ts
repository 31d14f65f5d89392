import { FormatError } from '../../binary/format-error';

export function passwordRefusal(): FormatError {
  const message =
    'it is protected by a password; unpack it with 7-Zip or WinRAR, and open the folder';
  return new FormatError(message, {}, 'protected');
}

export function splitRefusal(): FormatError {
  const message =
    'this is one part of a split archive; put all parts in one folder, unpack the first with 7-Zip or WinRAR, and open the result';
  return new FormatError(message, { field: 'header' }, 'unsupported');
}

export function solidRar4Refusal(): FormatError {
  const message =
    'of a solid RAR 4 archive only the first file is read, since the only decoder for the rest, unRAR, has a licence that Rigscope cannot include; unpack it with 7-Zip or WinRAR, and open the folder';
  return new FormatError(message, {}, 'unsupported');
}
