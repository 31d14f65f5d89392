import { bytesAsText } from '#platform/native-text';
import { messageOf } from '../../binary/format-error';
import { InvalidArgument } from '../faults';

const EITHER_SLASH = '[\\\\/]';
/** A class, an escape or a slash of a regular expression. */
const TOKEN = /\[(?:\\.|[^\]\\])*\]|\\.|\//g;

/** What a number and its meaning are written with, where its field gives no names. */
const NUMBER_TEXT = /^[-+.,|\s\da-fx]*$/i;
const NUMBER_WORDS = 'nan -infinity none unknown';

function literal(text: string): string {
  return [...text]
    .map((character) => {
      // JSON and scripts double their backslashes.
      if (character === '/' || character === '\\') return `${EITHER_SLASH}{1,2}`;
      return character.replace(/[$()*+.?[\]^{|}]/, '\\$&');
    })
    .join('');
}

/** What is sought. Case and the direction of slashes never matter. */
export class Pattern {
  /** For decoded text. */
  readonly inText: RegExp;
  /** For `bytesAsText`, where plain text may be stored as UTF-8 or UTF-16. */
  readonly inBytes: RegExp;
  readonly mayMatchNumber: boolean;

  constructor(text: string, isRegex = false) {
    if (typeof text !== 'string' || text === '')
      throw new InvalidArgument('expected text to search for');
    this.mayMatchNumber =
      isRegex || NUMBER_TEXT.test(text) || NUMBER_WORDS.includes(text.toLowerCase());
    if (!isRegex) {
      const units = Array.from({ length: text.length }, (_, index) => text.charCodeAt(index));
      const encodings = [
        new TextEncoder().encode(text),
        Uint8Array.from(units.flatMap((unit) => [unit & 0xff, unit >> 8])),
      ];
      const forms = new Set([text, ...encodings.map(bytesAsText)].map((form) => literal(form)));
      this.inText = new RegExp(literal(text), 'gi');
      this.inBytes = new RegExp([...forms].join('|'), 'gi');
      return;
    }
    try {
      const { source } = new RegExp(text);
      const slashed = source.replace(TOKEN, (token) =>
        /^\\?[\\/]$/.test(token) ? EITHER_SLASH : token,
      );
      this.inText = this.inBytes = new RegExp(slashed, 'gim');
    } catch (error) {
      throw new InvalidArgument(messageOf(error));
    }
  }

  /** Where it first matches, or -1. */
  indexIn(text: string): number {
    return text.search(this.inText);
  }
}
