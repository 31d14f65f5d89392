import { deferred } from '../widgets/deferred';

export const Viewport = deferred(() => import('../../viewport/Viewport'));

/** Gets the 3D view ready while the user is still looking for a file, or a link's is loading. */
export async function prepareViewport(): Promise<void> {
  await Viewport.preload();
  await (await import('../../viewport/materials/warm-up')).warmUp();
}

/** A ref for the element whose place the 3D view will take. Its buffers are then made ahead. */
export function reserveViewport(place: HTMLElement | null): void {
  if (!place) return;
  import('../../viewport/materials/warm-up')
    .then(({ reserve }) => reserve(place))
    .catch(() => undefined);
}
