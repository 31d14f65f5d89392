import { useRef, useState, type PointerEvent } from 'react';
import { lastFrame, stepRate, type Clip } from '../../asset/model/clip';
import { playback } from '../../state/playback/playback';
import { currentFrame, holdClock, seekFrame } from '../../state/playback/player';
import { useSize } from '../widgets/use-size';
import { usePlayback } from './use-playback';

const PIXELS_PER_LABEL = 56;
/** A label nearer than this to the end would be cut off. */
const LABEL_ROOM = 16;

/** Frames at steps of 1, 2 or 5 times a power of ten, no more than `max` of them. */
function rulerFrames(last: number, max: number): number[] {
  const rough = Math.max(1, last / Math.max(1, max));
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  return Array.from({ length: Math.floor(last / step) + 1 }, (_, i) => i * step);
}

/** The ruler and the playhead. Its arrow keys are the app's own shortcuts. */
export function Scrubber({ clip }: { clip: Clip }) {
  const [track, setTrack] = useState<HTMLElement | null>(null);
  const slider = useRef<HTMLDivElement>(null);
  const playhead = useRef<HTMLDivElement>(null);
  const { width } = useSize(track);
  const last = lastFrame(clip);
  const placeOf = (time: number) => `${Math.min(1, time / (clip.duration || 1)) * 100}%`;

  usePlayback(() => {
    playhead.current?.style.setProperty('translate', placeOf(playback.time));
    slider.current?.setAttribute('aria-valuenow', String(currentFrame(clip)));
  });

  function scrub(event: PointerEvent<HTMLElement>) {
    if (!track || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const fraction = (event.clientX - track.getBoundingClientRect().left) / width;
    seekFrame(Math.round(fraction * clip.duration * stepRate(clip)));
  }

  return (
    <div
      ref={slider}
      className="scrubber"
      role="slider"
      aria-label="Frame"
      aria-valuemin={0}
      aria-valuemax={last}
      tabIndex={0}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        holdClock(true);
        scrub(event);
      }}
      onPointerMove={scrub}
      onLostPointerCapture={() => holdClock(false)}
    >
      <div ref={setTrack} className="track">
        {rulerFrames(last, width / PIXELS_PER_LABEL).map((frame) => (
          <span key={frame} className="tick" style={{ left: placeOf(frame / stepRate(clip)) }}>
            {(1 - frame / (last || 1)) * width > LABEL_ROOM && frame}
          </span>
        ))}
        {clip.events?.map(({ time, label }, index) => (
          <span key={index} className="event" title={label} style={{ left: placeOf(time) }} />
        ))}
        <div ref={playhead} className="playhead" />
      </div>
    </div>
  );
}
