import type { Opened } from '../../state/store';
import { MainView } from '../viewers/MainView';

function openInFull(): void {
  open(location.href.replace(/([#&])embed=1&?/, '$1'), '_blank', 'noopener');
}

/** The view alone, for a frame on another page. */
export function EmbedLayout({ opened }: { opened?: Opened }) {
  return (
    <div className="column embedded">
      <MainView opened={opened} />
      <button className="button open-in-full" onClick={openInFull}>
        <img src="icon.svg" alt="" width={16} height={16} /> Open in Rigscope
      </button>
    </div>
  );
}
