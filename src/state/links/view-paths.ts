import type { NodeRef } from '../../binary/tree/tree-node';
import type { Detour, View } from '../view/view';

/** The same view of files that lie elsewhere. */
export function mapViewPaths(view: View, move: (path: string) => string): View {
  const { path, applied, attached, picked } = view.request;
  const moveRef = (ref: NodeRef) => ({ ...ref, file: ref.file && move(ref.file) });
  const moveDetour = (detour: Detour): Detour => {
    if (detour.kind === 'array') return { ...detour, array: moveRef(detour.array) };
    return detour.kind === 'folder' ? { ...detour, name: move(detour.name) } : detour;
  };
  return {
    ...view,
    request: {
      ...view.request,
      path: path && move(path),
      applied: applied?.map(move),
      attached: attached?.map((other) => ({ ...other, path: move(other.path) })),
      picked:
        picked &&
        Object.fromEntries(
          Object.entries(picked).map(([name, file]) => [name, file && move(file)]),
        ),
    },
    field: view.field && moveRef(view.field),
    detour: view.detour && moveDetour(view.detour),
  };
}

/** Moves each file of `places`, and with an archive all that is in it. */
export function moverFor(places: [from: string, to: string][]): (path: string) => string {
  return (path) => {
    const [from, to] =
      places.find(([from]) => from === path) ??
      places.find(([from]) => path.startsWith(`${from}/`)) ??
      [];
    return from === undefined ? path : to + path.slice(from.length);
  };
}

/** A link leaves out the file of a field that is in the opened one. This puts it back. */
export function withOpenedFile(view: View, path: string): View {
  const complete = (ref: NodeRef) => ({ ...ref, file: ref.file || path });
  const { field, detour } = view;
  return {
    ...view,
    request: { ...view.request, path },
    field: field && complete(field),
    detour: detour?.kind === 'array' ? { ...detour, array: complete(detour.array) } : detour,
  };
}
