import { useDeferredValue, useMemo, useState } from 'react';
import type { OutlineSource } from '../../asset/outline';
import { refToId } from '../../binary/tree-path';
import type { FieldRow } from '../../engine/service/field-outline';
import { engine } from '../../state/engine-client';
import { selectField } from '../../state/selection';
import { useView, type Opened } from '../../state/store';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { FieldLine } from './FieldLine';

export function StructurePanel({ opened }: { opened: Opened }) {
  const [typed, setTyped] = useState('');
  const query = useDeferredValue(typed).trim();
  const selected = useView((view) => view.field);
  const source = useMemo(
    (): OutlineSource<FieldRow> => ({
      rows: (expanded, start, count) =>
        engine.ask(opened.request, 'fieldRows', query, expanded, start, count),
      reveal: (expanded, id) => engine.ask(opened.request, 'revealField', query, expanded, id),
    }),
    [opened, query],
  );
  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search names and values" value={typed} onChange={setTyped} />
      </div>
      <TreeView
        label="Fields"
        source={source}
        initiallyExpanded={
          opened.asset.failure ? [refToId({ file: opened.asset.path, path: 'header' })] : []
        }
        selectedId={selected && refToId(selected)}
        selectsOnFocus
        empty={query === '' ? 'This file has no fields.' : 'No field matches.'}
        onSelect={(row) => selectField(row.ref)}
      >
        {(row) => <FieldLine field={row} name={query === '' ? row.name : row.ref.path} />}
      </TreeView>
    </>
  );
}
