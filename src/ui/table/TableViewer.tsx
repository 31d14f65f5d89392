import { ChevronDown, ListPlus } from 'lucide-react';
import { useCallback, useState } from 'react';
import { isWithin } from '../../asset/model/part-sources';
import type { TableChoice, TableInfo } from '../../asset/model/table';
import { notifyFailure } from '../../state/notices';
import { updateView, useView, type Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { addLastRow } from '../editing/table-edits';
import { counted } from '../format';
import { OptionInput } from '../panels/OptionInput';
import { SourceTextButton } from '../viewers/SourceTextButton';
import { useDrawn } from '../viewers/use-drawn';
import { ChoiceList, matchesQuery } from '../widgets/ChoiceList';
import { IconButton } from '../widgets/IconButton';
import { Popover } from '../widgets/Popover';
import { SearchBox } from '../widgets/SearchBox';
import { useAsync } from '../widgets/use-async';
import { ColumnChooser } from './ColumnChooser';
import { TableGrid } from './TableGrid';
import { useHiddenColumns } from './use-hidden-columns';

const SAMPLED_ROWS = 24;

/** The asset's tables. With a filter, only those in which rows match it. */
function TableList({
  opened,
  filter,
  onDone,
}: {
  opened: Opened;
  filter: string;
  onDone: () => void;
}) {
  const [query, setQuery] = useState('');
  const { tables = [] } = opened.asset;
  const { value: hits } = useAsync(
    useCallback(
      async () => (filter === '' ? undefined : engine.ask(opened.request, 'searchTables', filter)),
      [opened, filter],
    ),
  );
  if (filter !== '' && !hits) return <p className="empty-note">Searching all tables…</p>;
  const listed = hits ?? tables.map(({ rowCount }, table) => ({ table, count: rowCount }));
  const choices = listed
    .map(({ table, count }) => ({
      label: tables[table].name,
      detail: counted(count, 'row'),
      choose: () =>
        updateView({ detour: { kind: 'table', name: tables[table].name }, field: undefined }),
    }))
    .filter(({ label }) => matchesQuery(label, query));
  return (
    <ChoiceList label="Search table names" onQuery={setQuery} {...{ query, choices, onDone }} />
  );
}

export function TableViewer({ opened, choice }: { opened: Opened; choice: TableChoice }) {
  const [typed, setTyped] = useState('');
  const filter = typed.trim();
  const { value, error, isCurrent } = useAsync(
    useCallback(async () => {
      const { request } = opened;
      const table = await engine.ask(request, 'tableInfo', choice);
      const { rows } = await engine.ask(
        request,
        'tableRows',
        choice,
        { filter: '' },
        0,
        SAMPLED_ROWS,
      );
      return {
        table,
        sample: rows.map(({ cells }) => cells),
        choice,
        request: JSON.stringify(request),
      };
    }, [opened, choice]),
  );
  useDrawn(opened, error !== undefined);
  const [hidden, onHide] = useHiddenColumns(value?.table);
  // After an edit the grid stays, with its place and order, while the new rows arrive.
  const isSameTable = value?.choice === choice && value.request === JSON.stringify(opened.request);
  const hasOthers = typeof choice === 'number' && (opened.asset.tables?.length ?? 0) > 1;
  const tableFace = (
    <>
      <span className="name">{value?.table.name}</span>
      <ChevronDown />
    </>
  );
  return (
    <>
      <div className="toolbar wraps">
        {hasOthers && (
          <Popover label="Table" className="clip-picker" face={tableFace}>
            {(close) => <TableList opened={opened} filter="" onDone={close} />}
          </Popover>
        )}
        <SearchBox
          label="Filter rows"
          title="=42 matches whole cells"
          value={typed}
          onChange={setTyped}
        />
        {hasOthers && filter !== '' && (
          <Popover label="Find in all tables" face="Find in all tables">
            {(close) => <TableList opened={opened} filter={filter} onDone={close} />}
          </Popover>
        )}
        {value?.table.rowStorage && (
          <IconButton
            icon={ListPlus}
            label="Add a row at the end"
            onClick={() => void addLastRow(value.table, choice).catch(notifyFailure)}
          />
        )}
        {value && <ColumnChooser columns={value.table.columns} {...{ hidden, onHide }} />}
        {!opened.asset.model && typeof choice === 'number' && <SourceTextButton opened={opened} />}
        {!opened.asset.model &&
          opened.asset.options
            .filter(({ choices }) => choices)
            .map((option) => <OptionInput key={option.id} option={option} />)}
      </div>
      {value && (isCurrent || isSameTable) && (
        <TableGrid
          {...{ opened, choice, filter, hidden, onHide }}
          onFilter={setTyped}
          table={value.table}
          sample={value.sample}
        />
      )}
      {error !== undefined && <p className="empty-note">The table cannot be shown: {error}</p>}
    </>
  );
}

/** The table that holds the selected field, else the chosen one, else the first that has rows. */
export function useShownTable(tables: TableInfo[] = []): number {
  return useView(({ field, detour }) => {
    const tests: ((table: TableInfo) => unknown)[] = [
      ({ source }) => field && source && isWithin(field, source),
      ({ name }) => detour?.kind === 'table' && name === detour.name,
      ({ rowCount }) => rowCount > 0,
    ];
    return tests.map((test) => tables.findIndex(test)).find((index) => index >= 0) ?? 0;
  });
}
