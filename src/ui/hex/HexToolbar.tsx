import { Binary, Pencil } from 'lucide-react';
import { useState, type KeyboardEvent } from 'react';
import type { NodeRef } from '../../binary/tree/tree-node';
import { baseName } from '../../files/paths';
import { notify, notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { selectByte } from '../../state/view/selection';
import { engine } from '../../state/worker/engine-client';
import { formatCount } from '../format';
import { IconButton } from '../widgets/IconButton';
import { SearchBox } from '../widgets/SearchBox';
import { parseOffset, searchPatterns } from './byte-queries';

interface Props {
  opened: Opened;
  space: NodeRef;
  size: number;
  cursor?: number;
  showsValues: boolean;
  onShowValues: (shown: boolean) => void;
  isEditing: boolean;
  onEdit: (isEditing: boolean) => void;
}

export function HexToolbar({
  opened,
  space,
  size,
  cursor,
  showsValues,
  onShowValues,
  isEditing,
  onEdit,
}: Props) {
  const [query, setQuery] = useState('');
  const [isSearching, setSearching] = useState(false);

  function goTo({ key, currentTarget }: KeyboardEvent<HTMLInputElement>) {
    if (key !== 'Enter') return;
    const offset = parseOffset(currentTarget.value, cursor ?? 0);
    if (offset !== undefined && offset >= 0 && offset < size)
      void selectByte(opened, space, offset);
    else notify(`Give an offset below ${formatCount(size)}, such as 256, 0x100 or +16.`);
  }

  async function findNext() {
    setSearching(true);
    const from = (cursor ?? -1) + 1;
    const hit = await engine
      .ask(opened.request, 'findBytes', space, searchPatterns(query), from)
      .finally(() => setSearching(false));
    if (hit) await selectByte(opened, space, hit.offset, hit.length);
    else notify(`${query} is not in these bytes.`);
  }

  const isElsewhere = space.file !== opened.asset.path || space.path !== '';
  return (
    <>
      <div className="toolbar">
        <input
          className="text-input go-to"
          aria-label="Go to offset"
          placeholder="Go to offset"
          spellCheck={false}
          onKeyDown={goTo}
        />
        <SearchBox
          label="Find bytes or text"
          value={query}
          aria-busy={isSearching}
          onChange={setQuery}
          onKeyDown={({ key }) => {
            const isNext = key === 'Enter' || key === 'ArrowDown';
            if (isNext && query !== '' && !isSearching) findNext().catch(notifyFailure);
          }}
        />
        <IconButton
          icon={Pencil}
          label="Edit the bytes"
          pressed={isEditing}
          onClick={() => onEdit(!isEditing)}
        />
        <IconButton
          icon={Binary}
          label="Values at the cursor"
          pressed={showsValues}
          onClick={() => onShowValues(!showsValues)}
        />
      </div>
      {isElsewhere && (
        <small className="hex-space name">
          {baseName(space.file)}
          {space.path !== '' && `: ${space.path}, unpacked`}
        </small>
      )}
    </>
  );
}
