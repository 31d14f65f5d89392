import { Pause, Play, Repeat, Rewind, SkipBack, StepBack, StepForward } from 'lucide-react';
import { useRef } from 'react';
import { lastFrame, type Clip } from '../../asset/model/clip';
import type { Model } from '../../asset/model/model';
import { clipOf, layerClips } from '../../state/playback/clip-choice';
import { playback } from '../../state/playback/playback';
import {
  chooseClip,
  currentFrame,
  seekFrame,
  stepFrames,
  togglePlaying,
} from '../../state/playback/player';
import { updateView, useView } from '../../state/store';
import { formatNumber } from '../format';
import { IconButton } from '../widgets/IconButton';
import { Select } from '../widgets/Select';
import { ClipPicker } from './ClipPicker';
import { Scrubber } from './Scrubber';
import { usePlayback } from './use-playback';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2, 4];

function Transport() {
  const playing = useView((view) => view.playing);
  const loop = useView((view) => view.loop);
  const speed = useView((view) => view.speed);
  const pace = Math.abs(speed);
  const speeds = [...new Set([...SPEEDS, pace])].map((factor) => [factor, `${factor}×`] as const);
  return (
    <div className="transport">
      <IconButton
        icon={SkipBack}
        label="First frame"
        shortcut="Home"
        onClick={() => seekFrame(0)}
      />
      <IconButton
        icon={StepBack}
        label="Previous frame"
        shortcut="←"
        onClick={() => stepFrames(-1)}
      />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        className="primary"
        onClick={togglePlaying}
      />
      <IconButton
        icon={StepForward}
        label="Next frame"
        shortcut="→"
        onClick={() => stepFrames(1)}
      />
      <IconButton
        icon={Repeat}
        label="Loop"
        shortcut="L"
        pressed={loop}
        onClick={() => updateView({ loop: !loop })}
      />
      <IconButton
        icon={Rewind}
        label="Reverse"
        shortcut="R"
        pressed={speed < 0}
        onClick={() => updateView({ speed: -speed })}
      />
      <Select
        label="Speed"
        value={pace}
        options={speeds}
        onChange={(factor) => updateView({ speed: factor * Math.sign(speed) })}
      />
    </div>
  );
}

function Readout({ clip }: { clip: Clip }) {
  const frame = useRef<HTMLElement>(null);
  const time = useRef<HTMLElement>(null);
  usePlayback(() => {
    frame.current?.replaceChildren(String(currentFrame(clip)));
    time.current?.replaceChildren(Math.min(playback.time, clip.duration).toFixed(2));
  });
  return (
    <p className="time-readout">
      <span title="Frame">
        <b ref={frame} /> / {lastFrame(clip)}
      </span>
      <span title="Seconds">
        <b ref={time} /> / {clip.duration.toFixed(2)} s
      </span>
      {clip.fps && <span className="rate">{formatNumber(clip.fps)} fps</span>}
    </p>
  );
}

/** A picker for each other layer that can play along with the main clip. */
function LayerPickers({ model, main }: { model: Model; main: Clip }) {
  const chosen = useView((view) => view.layers);
  const layers = new Set(
    model.clips.flatMap(({ layer }) => (layer && layer !== main.layer ? layer : [])),
  );
  return [...layers].map((layer) => {
    const clips = model.clips.filter((clip) => clip.layer === layer);
    const others = chosen.filter((name) => !clips.some((clip) => clip.name === name));
    return (
      <ClipPicker
        key={layer}
        label={`Clip for the ${layer}`}
        clips={clips}
        current={layerClips(model, main, chosen).find((clip) => clip.layer === layer)}
        none={`${layer}: ${model.defaultLayers?.length ? 'default' : 'none'}`}
        onChoose={(name) => updateView({ layers: name === null ? others : [...others, name] })}
      />
    );
  });
}

export function Timeline({ model }: { model: Model }) {
  const clip = clipOf(
    model,
    useView((view) => view.clip),
  );
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="timeline-controls">
        <ClipPicker
          label="Clip"
          clips={model.clips}
          current={clip}
          none="Rest pose"
          onChoose={chooseClip}
        />
        {clip && <LayerPickers model={model} main={clip} />}
        {clip && <Transport />}
        {clip && <Readout clip={clip} />}
      </div>
      {clip ? <Scrubber clip={clip} /> : <div className="scrubber" />}
    </section>
  );
}
