#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { CommanderError } from 'commander';
import { describeDiagnostic } from '../asset/model/asset';
import { FormatError, messageOf } from '../binary/format-error';
import { answerChecks } from './check-threads';
import { CliError, EXIT } from './errors';
import { tell } from './output';
import { createProgram } from './program';

/** Tells of the error without a stack trace, and returns the exit status. */
function conclude(error: unknown): number {
  // Commander has already printed the help, the version or its own complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall;
  const message =
    error instanceof FormatError
      ? describeDiagnostic({
          severity: 'error',
          code: error.code,
          message: error.message,
          ...error.site,
        })
      : messageOf(error);
  tell(`error: ${message}`);
  return error instanceof CliError ? error.status : EXIT.badFile;
}

async function runCommand(): Promise<void> {
  // A reader such as `head` may stop listening, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    process.exit(error.code === 'EPIPE' ? EXIT.done : conclude(error));
  });

  try {
    await createProgram().parseAsync();
  } catch (error) {
    process.exitCode = conclude(error);
  }
}

await (isMainThread ? runCommand() : answerChecks());
