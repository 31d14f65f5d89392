import { Bookmark, X } from 'lucide-react';
import { useState, type SubmitEvent } from 'react';
import { clearLibrary, removeKeptFile, type LibraryContents } from '../../state/library/contents';
import { notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { formatBytes } from '../format';
import { bookmarkView } from '../share/share-actions';
import { Dialog } from '../widgets/Dialog';
import { IconButton } from '../widgets/IconButton';
import { SavedViews } from './SavedViews';
import { SettingsForm } from './SettingsForm';
import { useLibrary } from './use-library';

function BookmarkForm({ opened }: { opened: Opened }) {
  const [name, setName] = useState('');
  function save(event: SubmitEvent) {
    event.preventDefault();
    bookmarkView(opened, name).catch(notifyFailure);
    setName('');
  }
  return (
    <form className="field-row" onSubmit={save}>
      <input
        className="text-input"
        aria-label="Name of the bookmark"
        placeholder="Name this view"
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <button className="button primary">
        <Bookmark /> Bookmark
      </button>
    </form>
  );
}

function Storage({ contents: { kept, bytes } }: { contents: LibraryContents }) {
  const [isAsking, setAsking] = useState(false);
  return (
    <section aria-label="Storage">
      <h2>Storage</h2>
      {kept.map(({ name, blob }) => (
        <div key={name} className="control">
          <span className="name">
            {name} <span className="muted">{formatBytes(blob.size)}, joins every drop</span>
          </span>
          <IconButton icon={X} label={`Remove ${name}`} onClick={() => void removeKeptFile(name)} />
        </div>
      ))}
      <div className="control">
        <span className="spacer">Copies of files take {formatBytes(bytes)} in this browser.</span>
        <button
          className="button"
          onBlur={() => setAsking(false)}
          onClick={() => {
            if (isAsking) void clearLibrary();
            setAsking(!isAsking);
          }}
        >
          {isAsking ? 'Really remove all, with the bookmarks' : 'Remove all'}
        </button>
      </div>
    </section>
  );
}

export function LibraryDialog({ opened }: { opened?: Opened }) {
  const contents = useLibrary();
  return (
    <Dialog title="Library" className="library">
      {opened && <BookmarkForm opened={opened} />}
      {contents && <SavedViews shelf="bookmarks" views={contents.bookmarks} />}
      <SettingsForm />
      {contents ? <Storage contents={contents} /> : <p className="muted">Nothing is stored.</p>}
      {contents && <SavedViews shelf="recents" views={contents.recents} />}
    </Dialog>
  );
}
