import type { ErrorCode, Site } from './types';

/** The one error that the library throws. Its message names the place, if there is one. */
export class RigscopeError extends Error {
  override readonly name: string = 'RigscopeError';

  constructor(
    message: string,
    readonly code: ErrorCode,
    readonly site: Site = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
