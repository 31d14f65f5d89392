export const EXIT = { done: 0, badFile: 1, wrongCall: 2 } as const;

/** Ends the command with a plain message and an exit status. */
export class CliError extends Error {
  constructor(
    message: string,
    readonly status: number = EXIT.badFile,
  ) {
    super(message);
  }
}

export function wrongCall(message: string): CliError {
  return new CliError(message, EXIT.wrongCall);
}
