import { describeDiagnostic, type Diagnostic } from '../asset/model/asset';
import { FormatError, messageOf } from '../binary/format-error';
import type { ProgressListener } from '../engine/decode-session';
import { InvalidArgument } from '../engine/faults';
import { RigscopeError } from './error';
import type { ErrorCode, TaskOptions } from './types';

/** The error for an asset's `failure`, whose code is always one of the library's. */
export function failureError(failure: Diagnostic): RigscopeError {
  const { severity, code, message, ...site } = failure;
  return new RigscopeError(describeDiagnostic(failure), code as ErrorCode, site);
}

export function toRigscopeError(error: unknown): RigscopeError {
  if (error instanceof RigscopeError) return error;
  if (error instanceof FormatError) {
    const { code, message, site } = error;
    return failureError({ severity: 'error', code, message, ...site });
  }
  const code = error instanceof InvalidArgument ? 'invalid-argument' : 'internal';
  return new RigscopeError(messageOf(error), code, {}, { cause: error });
}

/**
 * Runs one call of the library. The call rejects as soon as it is aborted, and the work stops
 * at its next report of progress.
 */
export async function runTask<T>(
  { signal, onProgress }: TaskOptions,
  work: (report: ProgressListener) => T | Promise<T>,
): Promise<T> {
  let onAbort = () => {};
  const aborted = new Promise<void>((resolve) => (onAbort = resolve));
  signal?.addEventListener('abort', onAbort);
  try {
    signal?.throwIfAborted();
    const working = work((progress) => {
      onProgress?.(progress);
      signal?.throwIfAborted();
    });
    await Promise.race([working, aborted]);
    signal?.throwIfAborted();
    return await working;
  } catch (error) {
    if (!signal?.aborted) throw toRigscopeError(error);
    throw new RigscopeError('the call was aborted', 'aborted', {}, { cause: signal.reason });
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
