import { useMemo, useState, type KeyboardEvent } from 'react';
import { refToId } from '../../binary/tree/tree-path';
import type { OutlineSource } from '../../display/outline';
import type { FieldRow } from '../../engine/service/field-outline';
import { notifyFailure } from '../../state/notices';
import { useView, type Opened } from '../../state/store';
import { followLink } from '../../state/view/navigation';
import { selectField } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { startFieldEdit } from '../editing/field-form';
import { SearchBox } from '../widgets/SearchBox';
import { TreeView } from '../widgets/TreeView';
import { FieldDetail } from './FieldDetail';
import { FieldLine } from './FieldLine';
import { copyJson, copyValue, fieldMenu, openAsTable } from './field-actions';

export function StructurePanel({ opened }: { opened: Opened }) {
  const [typed, setTyped] = useState('');
  const query = typed.trim();
  const selected = useView((view) => view.field);
  const source = useMemo(
    (): OutlineSource<FieldRow> => ({
      rows: (expanded, start, count) =>
        engine.ask(opened.request, 'fieldRows', query, expanded, start, count),
      reveal: (expanded, id) => engine.ask(opened.request, 'revealField', query, expanded, id),
    }),
    [opened, query],
  );

  function follow({ ref, link }: FieldRow) {
    setTyped('');
    if (link) followLink(opened, ref, link).catch(notifyFailure);
  }

  function onRowKey(event: KeyboardEvent, row: FieldRow) {
    const isCopy = event.key === 'c' && (event.ctrlKey || event.metaKey);
    if (isCopy) (row.value === undefined ? copyJson : copyValue)(opened, row.ref);
    else if (event.key === 'Enter' && row.link) follow(row);
    else if (event.key === 'F2') startFieldEdit(opened, row);
    else if (event.key === 't' && row.rowCount) openAsTable(row.ref);
    else return;
    event.preventDefault();
  }

  const { path, failure } = opened.asset;
  const shownFirst = selected ?? (failure?.field && { file: path, path: failure.field });
  return (
    <>
      <div className="toolbar">
        <SearchBox label="Search names and values" value={typed} onChange={setTyped} />
      </div>
      <TreeView
        label="Fields"
        source={source}
        selectedId={shownFirst ? refToId(shownFirst) : undefined}
        selectsOnFocus
        empty={query === '' ? 'This file has no fields.' : 'No field matches.'}
        onSelect={(row) => selectField(row.ref)}
        onRowKey={onRowKey}
        menuFor={(row) => fieldMenu(opened, row, () => follow(row))}
      >
        {(row) => (
          <FieldLine
            field={row}
            name={query === '' ? row.name : row.ref.path}
            depth={row.depth}
            onFollow={() => follow(row)}
          />
        )}
      </TreeView>
      <FieldDetail opened={opened} />
    </>
  );
}
