import type { Sound } from '../../asset/model/sound';
import { Facts } from '../widgets/Facts';
import { Waveform } from './Waveform';
import '../styles/sound.css';
import { useCallback, useEffect, useState } from 'react';
import type { Opened } from '../../state/store';
import { engine } from '../../state/worker/engine-client';
import { useAsync } from '../widgets/use-async';
import { useDrawn } from './use-drawn';

const CHANNEL_NAMES = [undefined, '1 (mono)', '2 (stereo)'];

function SoundFacts({ sound: { codec, rate, channels = 0, seconds } }: { sound: Sound }) {
  return (
    <Facts
      facts={[
        ['Codec', codec],
        ['Rate', rate && `${rate} Hz`],
        ['Channels', channels > 2 ? channels : CHANNEL_NAMES[channels]],
        ['Length', seconds !== undefined && `${seconds.toFixed(3)} s`],
      ]}
    />
  );
}

export function SoundViewer({ opened, sound }: { opened: Opened; sound: Sound }) {
  const { mimeType } = sound;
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

  const refusal =
    error ??
    sound.unplayable ??
    (isUnplayable && 'This browser cannot play the sound: its codec is unknown, or it is damaged.');
  return (
    <div className="fill backdrop centred">
      <div className="sound-card">
        {refusal ? (
          <p role="alert">{refusal}</p>
        ) : (
          <>
            {bytes && player && <Waveform bytes={bytes} player={player} seconds={sound.seconds} />}
            <audio
              ref={setPlayer}
              controls
              aria-label={opened.asset.path}
              onError={() => setUnplayable(bytes)}
            />
          </>
        )}
        <SoundFacts sound={sound} />
      </div>
    </div>
  );
}
