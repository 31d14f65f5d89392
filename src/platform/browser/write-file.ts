import { InvalidArgument } from '../../engine/faults';

export function writeFile(): Promise<void> {
  return Promise.reject(
    new InvalidArgument('a browser cannot write to a path; take the Blob instead'),
  );
}

export function isStoredAt(): boolean {
  return false;
}
