import { CircleAlert, Info } from 'lucide-react';
import { UNKNOWN_FORMAT, type Diagnostic } from '../../asset/asset';
import { describeSite } from '../../binary/format-error';
import type { Opened } from '../../state/store';
import { HexView } from '../hex/HexView';
import { sentence } from '../panels/ProblemsPanel';
import { ErrorBoundary } from '../widgets/ErrorBoundary';
import { FolderViewer } from './FolderViewer';
import { ImageViewer } from './ImageViewer';
import { ModelViewer } from './ModelViewer';
import { SoundViewer } from './SoundViewer';
import { TextViewer } from './TextViewer';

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

function Content({ opened }: { opened: Opened }) {
  const { path, model, image, archive, audio, text } = opened.asset;
  if (model) return <ModelViewer model={model} />;
  if (image) return <ImageViewer key={path} opened={opened} />;
  if (archive) return <FolderViewer key={path} opened={opened} path={path} />;
  if (audio) return <SoundViewer key={path} opened={opened} mimeType={audio.mimeType} />;
  if (text) return <TextViewer key={path} opened={opened} encoding={text.encoding} />;
  return <HexView key={path} opened={opened} />;
}

/** The middle of the screen: whatever suits the opened file. */
export function MainView({ opened }: { opened?: Opened }) {
  const failure = opened?.asset.failure;
  return (
    <main className="column main-view">
      {failure && (
        <FailureBanner failure={failure} shownAs={opened.asset.text ? 'text' : 'bytes'} />
      )}
      <ErrorBoundary what="This file" resetKey={opened}>
        {opened ? (
          <Content opened={opened} />
        ) : (
          <p className="empty-note">Choose a file to open.</p>
        )}
      </ErrorBoundary>
    </main>
  );
}
