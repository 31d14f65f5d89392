import { useCallback, useEffect, useState } from 'react';
import type { Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { useAsync } from '../widgets/use-async';
import { useDrawn } from './use-drawn';

export function SoundViewer({ opened, mimeType }: { opened: Opened; mimeType: string }) {
  const { value: bytes, error } = useAsync(
    useCallback(() => engine.ask(opened.request, 'wholeFile'), [opened]),
  );
  const [player, setPlayer] = useState<HTMLAudioElement | null>(null);
  // The file may be replaced by one that plays.
  const [unplayable, setUnplayable] = useState<Uint8Array>();
  const isUnplayable = !!bytes && bytes === unplayable;
  useDrawn(opened, (bytes ?? error) !== undefined);

  useEffect(() => {
    if (!bytes || !player) return;
    const url = URL.createObjectURL(new Blob([bytes as BlobPart], { type: mimeType }));
    player.setAttribute('src', url);
    return () => URL.revokeObjectURL(url);
  }, [bytes, player, mimeType]);

  return (
    <div className="fill backdrop centred">
      {error !== undefined || isUnplayable ? (
        <p className="empty-note" role="alert">
          {error ?? 'This browser cannot play the sound: its codec is unknown, or it is damaged.'}
        </p>
      ) : (
        <audio
          ref={setPlayer}
          className="sound-player"
          controls
          aria-label={opened.asset.path}
          onError={() => setUnplayable(bytes)}
        />
      )}
    </div>
  );
}
