import { useCallback, useEffect, useRef } from 'react';
import { useAsync } from '../widgets/use-async';

const COLUMNS = 600;
/** The browser decodes the whole sound at once, so a long one is resampled or not drawn. */
const RATES = { short: 44_100, long: 8000 };
const MAX_SHORT_SECONDS = 300;
const MAX_SECONDS = 1800;
const MAX_CHANNELS = 8;

/** An SVG path with a stroke from the lowest to the highest sample of each column. */
function outline(samples: Float32Array, middle: number): string {
  const strokes = Array.from({ length: COLUMNS }, (_, column) => {
    const start = Math.floor((column * samples.length) / COLUMNS);
    const end = Math.max(start + 1, Math.floor(((column + 1) * samples.length) / COLUMNS));
    let [low, high] = [-0.005, 0.005];
    for (let at = start; at < end; at++) {
      if (samples[at] < low) low = samples[at];
      if (samples[at] > high) high = samples[at];
    }
    return `M${column + 0.5} ${(middle - high).toFixed(3)}V${(middle - low).toFixed(3)}`;
  });
  return strokes.join('');
}

async function traceSound(bytes: Uint8Array, seconds = Infinity) {
  if (seconds > MAX_SECONDS) return undefined;
  const rate = seconds > MAX_SHORT_SECONDS ? RATES.long : RATES.short;
  const sound = await new OfflineAudioContext(1, 1, rate).decodeAudioData(bytes.slice().buffer);
  const channels = Math.min(sound.numberOfChannels, MAX_CHANNELS);
  const paths = Array.from({ length: channels }, (_, i) =>
    outline(sound.getChannelData(i), 2 * i + 1),
  );
  return { path: paths.join(''), channels, duration: sound.duration };
}

interface Props {
  bytes: Uint8Array;
  player: HTMLAudioElement;
  seconds?: number;
}

function seek(player: HTMLAudioElement, seconds: number): void {
  player.currentTime = seconds;
}

/** The sound's shape, with a slider over it that shows and sets the player's place. */
export function Waveform({ bytes, player, seconds }: Props) {
  const { value: trace } = useAsync(
    useCallback(() => traceSound(bytes, seconds), [bytes, seconds]),
  );
  const slider = useRef<HTMLInputElement>(null);

  useEffect(() => {
    let frame = 0;
    function follow() {
      cancelAnimationFrame(frame);
      if (slider.current) slider.current.valueAsNumber = player.currentTime;
      if (!player.paused) frame = requestAnimationFrame(follow);
    }
    const listening = new AbortController();
    for (const type of ['play', 'timeupdate']) player.addEventListener(type, follow, listening);
    return () => {
      listening.abort();
      cancelAnimationFrame(frame);
    };
  }, [player]);

  if (!trace) return null;
  return (
    <div className="waveform">
      <svg viewBox={`0 0 ${COLUMNS} ${2 * trace.channels}`} preserveAspectRatio="none" aria-hidden>
        <path d={trace.path} />
      </svg>
      <input
        ref={slider}
        type="range"
        aria-label="Place in the sound"
        max={trace.duration}
        step="any"
        defaultValue={0}
        onChange={(event) => seek(player, event.target.valueAsNumber)}
      />
    </div>
  );
}
