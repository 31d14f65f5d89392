import { isWithin } from '../../asset/model/part-sources';
import type { NodeRef } from '../../binary/tree/tree-node';
import { useChanges, useIsChanged } from '../../state/editing/change-list';
import '../styles/editing.css';

const MARK = (
  <span className="change-mark" role="img" aria-label="Changed" title="Has unsaved changes" />
);

/** Marks a file with unsaved changes, and the folders and archives round it. */
export function ChangeMark({ path }: { path: string }) {
  return useIsChanged(path) && MARK;
}

/** The same for a field, and the records round it. */
export function FieldChangeMark({ field }: { field: NodeRef }) {
  const isChanged = useChanges(({ applied }) =>
    applied.some(({ file, field: path }) => path !== undefined && isWithin({ file, path }, field)),
  );
  return isChanged && MARK;
}
