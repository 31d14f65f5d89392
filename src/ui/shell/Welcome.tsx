import { Play, ShieldCheck } from 'lucide-react';
import { useState } from 'react';
import { openLink } from '../../state/links/open-link';
import { showDialog } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { SavedViews } from '../library/SavedViews';
import { useLibrary } from '../library/use-library';
import { useAsync } from '../widgets/use-async';
import { Masthead, PickerButtons } from './Masthead';

const loadFamilies = () => engine.call((remote) => remote.families());

type Formats = Awaited<ReturnType<typeof loadFamilies>>[number]['formats'];

/** One for each extension. Formats that are only recognised in order to be refused have none. */
function listed(formats: Formats): Formats {
  return formats.filter(({ kind, extensions }, index) =>
    extensions.length > 0
      ? formats.findIndex((other) => other.extensions[0] === extensions[0]) === index
      : kind !== 'other',
  );
}

function FormatList() {
  const { value: families = [] } = useAsync(loadFamilies);
  return (
    <section className="formats" aria-label="Formats">
      <dl>
        {families.map(({ name, formats }) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              {listed(formats).map((format) => (
                <abbr key={format.id} title={format.name}>
                  {format.extensions.at(0) ?? format.id}
                </abbr>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

const SHOWN_VIEWS = 6;

export function Welcome() {
  const library = useLibrary();
  const [listsFormats, setListsFormats] = useState(false);
  return (
    <main className="welcome">
      <Masthead tagline="See game models textured and animated, and follow any part of them down to its bytes." />
      <section className="drop-hint pictured" aria-label="Open files">
        <img
          src="samples/robot-picture.webp"
          alt="The sample robot, waving"
          width={300}
          height={300}
        />
        <div>
          <h2>Drop files, a folder or a whole game anywhere</h2>
          <div className="actions">
            <button className="button large primary" onClick={() => void openLink('sample=1')}>
              <Play /> Try the sample
            </button>
            <PickerButtons />
          </div>
          <p className="privacy">
            <ShieldCheck /> Files stay on your machine. Nothing is uploaded.
          </p>
        </div>
      </section>
      <p className="welcome-links">
        <button
          className="link"
          aria-expanded={listsFormats}
          onClick={() => setListsFormats(!listsFormats)}
        >
          Games and formats
        </button>
        <button className="link" onClick={() => showDialog('address')}>
          Open a hosted file
        </button>
        <button className="link" onClick={() => showDialog('library')}>
          Library and settings
        </button>
        <button className="link" onClick={() => showDialog('about')}>
          About
        </button>
      </p>
      {listsFormats && <FormatList />}
      {library && <SavedViews shelf="bookmarks" views={library.bookmarks.slice(0, SHOWN_VIEWS)} />}
      {library && <SavedViews shelf="recents" views={library.recents.slice(0, SHOWN_VIEWS)} />}
    </main>
  );
}
