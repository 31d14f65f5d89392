import { InvalidArgument } from '../../engine/faults';
import type { Scope } from '../../engine/scope';

export function mountPath(path: string): Promise<Scope> {
  const message = `a browser cannot open the path "${path}"; pass { name, bytes } instead`;
  return Promise.reject(new InvalidArgument(message));
}
