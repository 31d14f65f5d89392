import { ArrowLeft, CircleAlert, Info } from 'lucide-react';
import { UNKNOWN_FORMAT, type Asset, type Diagnostic } from '../../asset/model/asset';
import { describeSite } from '../../binary/format-error';
import { updateView, useApp, useView, type Opened } from '../../state/store';
import { Gallery } from '../gallery/home-views';
import { HexView } from '../hex/HexView';
import { sentence } from '../panels/ProblemsPanel';
import { TableViewer, useShownTable } from '../table/TableViewer';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { deferred } from '../widgets/deferred';
import { DetourView } from './DetourView';
import { FolderViewer } from './FolderViewer';
import { ImageViewer } from './ImageViewer';
import { ModelViewer } from './ModelViewer';
import { NeededFileOffer } from './NeededFileOffer';
import { SoundViewer } from './SoundViewer';
import { useTextEncoding } from './SourceTextButton';
import { TextViewer } from './TextViewer';
import { reserveViewport } from './deferred-viewport';

const ItemView = deferred(() => import('../item/ItemView'));

function FailureBanner({ failure, shownAs }: { failure: Diagnostic; shownAs: string }) {
  const isUnknown = failure.code === UNKNOWN_FORMAT;
  return (
    <div className={isUnknown ? 'banner' : 'banner error'} role="alert">
      {isUnknown ? <Info /> : <CircleAlert />}
      <p>
        {sentence(failure.message)}.{isUnknown && ` It is shown as ${shownAs}.`}
        <small>{describeSite(failure)}</small>
      </p>
    </div>
  );
}

export function showsOnlyBytes({ model, image, tables, archive, audio, text }: Asset): boolean {
  return !(model ?? image ?? archive ?? audio ?? text ?? tables?.length);
}

/** Such as a text file that has only fields to show, or that failed to decode. */
function TextOrBytes({ opened }: { opened: Opened }) {
  const encoding = useTextEncoding(opened);
  return encoding ? (
    <TextViewer opened={opened} encoding={encoding} />
  ) : (
    <HexView opened={opened} isMain />
  );
}

function Content({ opened }: { opened: Opened }) {
  const { path, model, image, archive, audio, text, tables } = opened.asset;
  const table = useShownTable(tables);
  if (model) return <ModelViewer opened={opened} model={model} />;
  if (image) return <ImageViewer key={path} opened={opened} />;
  if (archive) return <FolderViewer key={path} opened={opened} path={path} />;
  if (tables?.length) return <TableViewer key={path} opened={opened} choice={table} />;
  if (audio) return <SoundViewer key={path} opened={opened} sound={audio} />;
  if (text) return <TextViewer key={path} opened={opened} encoding={text.encoding} />;
  return <TextOrBytes key={path} opened={opened} />;
}

/** With no file open, it is the gallery or a folder. */
function Home({ folder }: { folder?: string }) {
  return (
    <main className="column main-view">
      <ErrorBoundary what="The gallery">
        {folder === undefined ? (
          <Gallery />
        ) : (
          <>
            <div className="toolbar detour-title">
              <button
                className="button quiet"
                title="Back (Escape)"
                onClick={() => updateView({ detour: undefined })}
              >
                <ArrowLeft /> Gallery
              </button>
            </div>
            <FolderViewer path={folder} />
          </>
        )}
      </ErrorBoundary>
    </main>
  );
}

/** The middle of the screen: whatever suits the opened file. */
export function MainView({ opened }: { opened?: Opened }) {
  const failure = opened?.asset.failure;
  // A file with only tables shows them as its main view, so there is nothing to go back to.
  const detour = useView(({ detour }) =>
    detour?.kind === 'table' && !opened?.asset.model ? undefined : detour,
  );
  const isBusy = useApp((state) => !state.opened && !!state.progress);
  const isHome = useApp((state) => state.isHome);
  if (isHome) return <Home folder={detour?.kind === 'folder' ? detour.name : undefined} />;
  if (!opened) {
    // This may wait out of sight beside the first screen, and a page can have only one `<main>`.
    return (
      <div role="main" className="column" ref={reserveViewport}>
        {!isBusy && <p className="empty-note">Choose a file to open.</p>}
      </div>
    );
  }
  const { item } = opened.asset;
  const view = (
    <>
      <div className="column" inert={!!detour}>
        {failure && (
          <FailureBanner failure={failure} shownAs={opened.asset.text ? 'text' : 'bytes'} />
        )}
        {failure && <NeededFileOffer opened={opened} />}
        <Content opened={opened} />
      </div>
      {detour && <DetourView opened={opened} detour={detour} />}
    </>
  );
  return (
    <main className="column main-view">
      <ErrorBoundary what="This file" resetKey={opened}>
        {item ? <ItemView {...{ opened, item }}>{view}</ItemView> : view}
      </ErrorBoundary>
    </main>
  );
}
