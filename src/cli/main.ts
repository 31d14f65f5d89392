#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { CommanderError } from 'commander';
import { describeError } from '../binary/format-error';
import { answerChecks } from './check-threads';
import { EXIT, isWrongCall } from './errors';
import { tell } from './output';
import { createProgram } from './program';

/** Tells of the error without a stack trace, and returns the exit status. */
function conclude(error: unknown): number {
  // Commander has already printed the help, the version or its own complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.wrongCall;
  tell(`error: ${describeError(error)}`);
  return isWrongCall(error) ? EXIT.wrongCall : EXIT.badFile;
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
