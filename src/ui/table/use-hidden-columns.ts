import type { TableInfo } from '../../asset/model/table';
import { updateView, useView } from '../../state/store';

/** The view names them, so they stay hidden in its tab and its links. One column always shows. */
export function useHiddenColumns(table: TableInfo | undefined) {
  const names = useView((view) => view.hiddenColumns);
  const keys = table?.columns.map(({ name }) => `${table.name}.${name}`) ?? [];
  const hidden = [...keys.keys()].filter((index) => names.includes(keys[index]));
  const hide = (indices: number[]) =>
    updateView({
      hiddenColumns: [
        ...names.filter((name) => !keys.includes(name)),
        ...indices.map((index) => keys[index]),
      ],
    });
  return [hidden.length < keys.length ? hidden : [], hide] as const;
}
