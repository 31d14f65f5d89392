import { Camera, Code, Link2, Package } from 'lucide-react';
import { useCallback } from 'react';
import { viewNow } from '../../state/links/current-link';
import { addressOf, chooseLink, MAX_CARRIED_BYTES, type Shared } from '../../state/links/share';
import type { Opened } from '../../state/store';
import { copyText } from '../clipboard';
import { counted, formatBytes } from '../format';
import { Dialog } from '../widgets/Dialog';
import { useAsync } from '../widgets/use-async';
import { copyScreenshot, saveBundle } from './share-actions';

/** The length of a message on Discord, which is the least generous of the usual chat apps. */
const CHAT_LIMIT = 2000;

function explain({ kind, link }: Shared): [title: string, text: string] {
  const limit = formatBytes(MAX_CARRIED_BYTES);
  if (kind === 'hosted') {
    const hosts = [...new Set(link.urls.map((url) => new URL(url).host))].join(' and ');
    return ['Works for anyone', `The files load from ${hosts || 'the app itself'}.`];
  }
  if (kind === 'carried') {
    return [
      'The files travel inside this link',
      `That works up to ${limit}, compressed. Nothing is uploaded.`,
    ];
  }
  return [
    'Works for anyone who has the files',
    `They take more than the ${limit} that a link can carry, so it names them, and Rigscope asks for them or finds them in the library. For anyone else, save a bundle.`,
  ];
}

function embedCode({ link }: Shared): string {
  const source = addressOf({ ...link, embed: true }).replaceAll('&', '&amp;');
  return `<iframe src="${source}" title="Rigscope" width="640" height="480" style="border:0"></iframe>`;
}

function LinkOffer({ shared }: { shared: Shared }) {
  const address = addressOf(shared.link);
  const [title, text] = explain(shared);
  return (
    <>
      <div>
        <h3>{title}</h3>
        <p className="muted">{text}</p>
      </div>
      <div className="field-row">
        <input
          className="text-input"
          aria-label="Link"
          readOnly
          value={address}
          onFocus={(event) => event.target.select()}
        />
        <button className="button primary" onClick={() => void copyText('the link', address)}>
          <Link2 /> Copy link
        </button>
      </div>
      <small className={address.length > CHAT_LIMIT ? 'severity-warning' : undefined}>
        {counted(address.length, 'character')}. Chat apps cut links of more than about{' '}
        {CHAT_LIMIT.toLocaleString('en')}.
      </small>
    </>
  );
}

export function ShareDialog({ opened }: { opened: Opened }) {
  const { value: shared, error } = useAsync(
    useCallback(() => chooseLink(opened, viewNow()), [opened]),
  );
  return (
    <Dialog title="Share this view">
      {shared ? (
        <LinkOffer shared={shared} />
      ) : (
        <p className="muted">{error ?? 'Making the link…'}</p>
      )}
      <div className="dialog-actions">
        <button
          className="button"
          title="One ZIP with the files in use and the view"
          onClick={() => void saveBundle(opened)}
        >
          <Package /> Save bundle
        </button>
        {shared && shared.kind !== 'named' && (
          <button
            className="button"
            onClick={() => void copyText('the embed code', embedCode(shared))}
          >
            <Code /> Copy embed code
          </button>
        )}
        {opened.asset.model && (
          <button className="button" onClick={() => void copyScreenshot(opened)}>
            <Camera /> Copy screenshot
          </button>
        )}
      </div>
    </Dialog>
  );
}
