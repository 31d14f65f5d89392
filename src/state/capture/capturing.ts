import { runJob, type JobContext } from '../jobs/run-job';
import { pngOf, takePicture, viewportCamera, type Moment, type Shot } from '../view/capture';
import { gifEncoder, videoEncoder } from './encoders';

export type CaptureFormat = 'png' | 'gif' | 'video';

export const MAX_CAPTURE_SIDE = 4096;
/** The file is built in memory. */
export const MAX_CAPTURE_FRAMES = 3600;
/** A GIF's delays are whole hundredths of a second. */
export const FRAME_RATES = { png: 1, gif: 25, video: 30 };

async function film(format: 'gif' | 'video', shot: Shot, moments: Moment[], job: JobContext) {
  const size = { ...shot, fps: FRAME_RATES[format] };
  const encoder = await (format === 'gif'
    ? gifEncoder(size, !shot.hasBackground)
    : videoEncoder(size));
  try {
    let done = 0;
    for await (const frame of viewportCamera().frames(shot, moments)) {
      await encoder.add(frame);
      job.onProgress({
        label: `Frame ${++done} of ${moments.length}`,
        fraction: done / moments.length,
      });
      // The page gets its turn, in which the user may cancel.
      await new Promise((resolve) => setTimeout(resolve));
      job.signal.throwIfAborted();
    }
    return { blob: await encoder.finish(), extension: encoder.extension };
  } catch (error) {
    await encoder.cancel?.();
    throw error;
  }
}

/** Gives nothing if it fails or is cancelled. */
export function capture(stem: string, format: CaptureFormat, shot: Shot, moments: Moment[]) {
  return runJob('capture', async (job) => {
    const { blob, extension } =
      format === 'png'
        ? { blob: await pngOf(await takePicture(shot)), extension: 'png' }
        : await film(format, shot, moments, job);
    return new File([blob], `${stem}.${extension}`, { type: blob.type });
  });
}
