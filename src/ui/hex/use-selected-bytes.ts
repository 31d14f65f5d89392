import { useCallback, useMemo } from 'react';
import type { NodeRef } from '../../binary/tree/tree-node';
import type { Span } from '../../binary/tree/tree-spans';
import { useApp, useView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { useAsync } from '../widgets/use-async';

export function useSelectedField(opened: Opened) {
  const ref = useView((view) => view.field);
  const load = useCallback(
    async () => ref && engine.ask(opened.request, 'field', ref),
    [opened, ref],
  );
  const { value } = useAsync(load);
  return ref && value && opened.asset.trees.includes(value.ref.file) ? value : undefined;
}

export interface SelectedBytes {
  /** The file, or the packed data in it, whose bytes are on show. */
  space: NodeRef;
  /** The selected field's bytes or, without one, the cursor's. */
  span?: Span;
  cursor?: number;
}

export function useSelectedBytes(opened: Opened): SelectedBytes {
  const field = useSelectedField(opened);
  const placed = useApp((state) => state.cursor);
  const cursor = placed?.opened === opened ? placed : undefined;
  const { file, path } = cursor?.space ?? field?.space ?? { file: opened.asset.path, path: '' };
  const space = useMemo(() => ({ file, path }), [file, path]);
  const fieldSpan =
    field?.offset === undefined ? undefined : { offset: field.offset, length: field.length ?? 0 };
  // A search hit is marked itself; a single byte stands for its field.
  const span = cursor && cursor.length > 1 ? cursor : (fieldSpan ?? cursor);
  return { space, span, cursor: cursor?.offset ?? fieldSpan?.offset };
}
