/** Where in a file something is wrong. Every part is optional: each layer adds what it knows. */
export interface FaultSite {
  file?: string;
  /** A path in the file's property tree, such as `meshes[1].material`. */
  field?: string;
  offset?: number;
  line?: number;
}

export type FaultCode =
  'damaged' | 'unsupported' | 'protected' | 'too-large' | 'unreadable' | 'invalid-argument';

/** A plain refusal of a file. Any other exception that leaves a decoder is a bug in the decoder. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
  readonly site: FaultSite;
  readonly code: FaultCode;

  constructor(message: string, site: FaultSite = {}, code: FaultCode = 'damaged') {
    super(message);
    this.site = { ...site };
    this.code = code;
  }
}

/** Refuses a value that a field cannot hold. `expected` completes "expected …". */
export function misfit(expected: string, value: unknown): FormatError {
  const shown = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return new FormatError(`expected ${expected}, not ${shown}`, {}, 'invalid-argument');
}

/** Puts `parent` in front of the error's field as the error passes up through nested records. */
export function underField(error: unknown, parent: string): unknown {
  if (error instanceof FormatError && parent !== '') {
    const { field } = error.site;
    const separator = !field || field.startsWith('[') ? '' : '.';
    error.site.field = parent + separator + (field ?? '');
  }
  return error;
}

export function describeOffset(offset: number): string {
  return offset < 0 ? String(offset) : `${offset} (0x${offset.toString(16).toUpperCase()})`;
}

/** For example `a.iqm, field header.version, offset 16 (0x10)`. */
export function describeSite({ file, field, offset, line }: FaultSite): string {
  const parts = [
    file,
    line !== undefined && `line ${line}`,
    field && `field ${field}`,
    offset !== undefined && `offset ${describeOffset(offset)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The message, after the place if the error knows one. */
export function describeError(error: unknown): string {
  const site = error instanceof FormatError ? describeSite(error.site) : '';
  return site === '' ? messageOf(error) : `${site}: ${messageOf(error)}`;
}
