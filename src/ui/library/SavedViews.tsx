import { File, X } from 'lucide-react';
import { removeSavedView, type Shelf } from '../../state/library/contents';
import type { SavedView } from '../../state/library/database';
import { openLink } from '../../state/links/open-link';
import { closeDialog } from '../widgets/Dialog';
import { IconButton } from '../widgets/IconButton';
import { Name } from '../widgets/Name';
import { Thumbnail } from '../widgets/Thumbnail';

const TITLES = { recents: 'Recent', bookmarks: 'Bookmarks' };

function open({ link, drops }: SavedView): void {
  closeDialog();
  void openLink(link, drops);
}

export function SavedViews({ shelf, views }: { shelf: Shelf; views: SavedView[] }) {
  if (views.length === 0) return null;
  return (
    <section className="saved-views" aria-label={TITLES[shelf]}>
      <h2>{TITLES[shelf]}</h2>
      <ul>
        {views.map((view) => (
          <li key={view.id}>
            <button className="file-tile" title={view.name} onClick={() => open(view)}>
              <Thumbnail pixels={view.thumbnail}>
                <File />
              </Thumbnail>
              <Name text={view.name} />
            </button>
            <IconButton
              icon={X}
              label={`Remove ${view.name}`}
              onClick={() => void removeSavedView(shelf, view)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
