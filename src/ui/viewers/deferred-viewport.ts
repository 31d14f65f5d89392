import { deferred } from '../widgets/deferred';

export const Viewport = deferred(() => import('../../viewport/Viewport'));

/** Gets the 3D view ready while the user is still looking for a file. */
export async function prepareViewport(warmsUp: boolean): Promise<void> {
  await Viewport.preload();
  if (warmsUp) await (await import('../../viewport/warm-up')).warmUp();
}
