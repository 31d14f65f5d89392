import { RigscopeError } from '../api/error';
import { toRigscopeError } from '../api/task';

export const EXIT = { done: 0, badFile: 1, wrongCall: 2 } as const;

export function wrongCall(message: string): RigscopeError {
  return new RigscopeError(message, 'invalid-argument');
}

export function isWrongCall(error: unknown): boolean {
  return toRigscopeError(error).code === 'invalid-argument';
}
