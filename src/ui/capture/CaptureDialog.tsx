import { Download } from 'lucide-react';
import { useCallback, useEffect, useMemo, useState } from 'react';
import { stemOf } from '../../files/paths';
import {
  capture,
  FRAME_RATES,
  MAX_CAPTURE_FRAMES,
  MAX_CAPTURE_SIDE,
  type CaptureFormat,
} from '../../state/capture/capturing';
import { clipMoments, turntableMoments } from '../../state/capture/moments';
import { cancelJob } from '../../state/jobs/run-job';
import { playback } from '../../state/playback/playback';
import { useApp, useView, type Opened } from '../../state/store';
import { takePicture, viewportCamera, type Moment, type Shot } from '../../state/view/capture';
import { counted, formatBytes, formatCount } from '../format';
import { JobStatus } from '../jobs/JobStatus';
import { StartButton } from '../jobs/StartButton';
import { saveFile } from '../save-file';
import { Dialog } from '../widgets/Dialog';
import { Select } from '../widgets/Select';
import { useAsync } from '../widgets/use-async';
import { SizeFields, type Size } from './SizeFields';

const SUBJECTS = { picture: 'Picture', turntable: 'Turntable', clip: 'Clip' };
type Subject = keyof typeof SUBJECTS;

const FILM_FORMATS = [
  ['gif', 'GIF'],
  ['video', 'Video'],
] as const;
const TURN_SECONDS = [2, 4, 6, 10].map((seconds) => [seconds, `${seconds} seconds`] as const);
const USUAL_FILM_SIZES = { gif: { width: 512, height: 512 }, video: { width: 1280, height: 720 } };
const PREVIEW_SIDE = 520;

function scaledDown({ width, height }: Size, side: number): Size {
  const scale = Math.min(1, side / Math.max(width, height));
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

function sizeOfView(): Size {
  try {
    return scaledDown(viewportCamera().size(), MAX_CAPTURE_SIDE);
  } catch {
    // The preview says why there is no view.
    return USUAL_FILM_SIZES.video;
  }
}

/** The first frame, as it will be saved. */
function Preview({ shot, moments }: { shot: Shot; moments: Moment[] }) {
  const { value: picture, error } = useAsync(
    useCallback(
      () => takePicture({ ...shot, ...scaledDown(shot, PREVIEW_SIDE) }, moments),
      [shot, moments],
    ),
  );
  return (
    <div className="capture-preview">
      {picture && (
        <canvas
          role="img"
          aria-label="Preview"
          width={picture.width}
          height={picture.height}
          ref={(canvas) => canvas?.getContext('2d')?.putImageData(picture, 0, 0)}
        />
      )}
      {error !== undefined && <p className="muted">{error}</p>}
    </div>
  );
}

function Switch({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange: (isOn: boolean) => void;
}) {
  return (
    <label className="control">
      <input type="checkbox" checked={isOn} onChange={() => onChange(!isOn)} />
      {label}
    </label>
  );
}

export default function CaptureDialog({ opened }: { opened: Opened }) {
  const [clip] = useState(playback.clip?.duration ? playback.clip : undefined);
  const [viewSize] = useState(sizeOfView);
  const speed = useView((view) => view.speed);
  const [subject, setSubject] = useState<Subject>('picture');
  const [filmFormat, setFilmFormat] = useState<'gif' | 'video'>('gif');
  const [seconds, setSeconds] = useState(4);
  const [playsClip, setPlaysClip] = useState(useView((view) => view.playing));
  const [chosenSize, setSize] = useState<Size>();
  const [wantsBackground, setWantsBackground] = useState(true);
  const [chosenFit, setFit] = useState<boolean>();
  const { result, progress } = useApp((state) => state.jobs.capture) ?? {};
  useEffect(() => () => cancelJob('capture'), []);

  const format: CaptureFormat = subject === 'picture' ? 'png' : filmFormat;
  const size = chosenSize ?? (format === 'png' ? viewSize : USUAL_FILM_SIZES[format]);
  const fitsModel = chosenFit ?? format !== 'png';
  const shot = useMemo((): Shot => {
    // Video codecs take only even sizes, and no alpha.
    const [width, height] = [size.width, size.height].map((side) =>
      format === 'video' ? side - (side % 2) : side,
    );
    return { width, height, fitsModel, hasBackground: wantsBackground || format === 'video' };
  }, [size, format, fitsModel, wantsBackground]);
  const moments = useMemo(() => {
    const fps = FRAME_RATES[format];
    if (subject === 'turntable')
      return turntableMoments(seconds, fps, playsClip ? clip : undefined, speed);
    return subject === 'clip' && clip ? clipMoments(clip, fps, speed) : [{ turn: 0 }];
  }, [subject, format, seconds, playsClip, clip, speed]);
  const isTooLong = moments.length > MAX_CAPTURE_FRAMES;

  async function save() {
    const ending = { picture: '', turntable: ' turntable', clip: ` ${clip?.name}` }[subject];
    const file = await capture(stemOf(opened.asset.path) + ending, format, shot, moments);
    if (file) saveFile(file.name, file);
  }

  function summary(): string {
    if (isTooLong)
      return `A film can have ${formatCount(MAX_CAPTURE_FRAMES)} frames. Play the clip faster.`;
    if (result) return `Saved ${result.name}, ${formatBytes(result.size)}.`;
    return format === 'png'
      ? ''
      : `${counted(moments.length, 'frame')} at ${FRAME_RATES[format]} a second`;
  }

  return (
    <Dialog title="Capture" className="capture">
      <Preview shot={shot} moments={moments} />
      <fieldset disabled={!!progress} onChange={() => cancelJob('capture')}>
        <div className="segments" role="group" aria-label="What to capture">
          {(Object.keys(SUBJECTS) as Subject[])
            .filter((id) => id !== 'clip' || clip)
            .map((id) => (
              <button
                key={id}
                aria-pressed={id === subject}
                onClick={() => {
                  cancelJob('capture');
                  setSubject(id);
                }}
              >
                {SUBJECTS[id]}
              </button>
            ))}
        </div>
        {format !== 'png' && (
          <div className="field-row">
            <Select
              label="Format"
              value={filmFormat}
              options={FILM_FORMATS}
              onChange={setFilmFormat}
            />
            {subject === 'turntable' && (
              <Select
                label="One turn takes"
                value={seconds}
                options={TURN_SECONDS}
                onChange={setSeconds}
              />
            )}
          </div>
        )}
        <SizeFields size={size} viewSize={viewSize} onChange={setSize} />
        <div>
          {format !== 'video' && (
            <Switch
              label="With the background"
              isOn={wantsBackground}
              onChange={setWantsBackground}
            />
          )}
          <Switch label="Fit the whole model" isOn={fitsModel} onChange={setFit} />
          {subject === 'turntable' && clip && (
            <Switch label="Play the clip along" isOn={playsClip} onChange={setPlaysClip} />
          )}
        </div>
      </fieldset>
      <JobStatus name="capture" />
      <div className="dialog-actions">
        <p role="status" className="spacer muted">
          {summary()}
        </p>
        <StartButton job="capture" start={isTooLong ? undefined : save}>
          <Download /> Save {format === 'video' ? 'video' : format.toUpperCase()}
        </StartButton>
      </div>
    </Dialog>
  );
}
