export interface FilmEncoder {
  extension: string;
  add(frame: ImageData): Promise<void> | void;
  finish(): Promise<Blob> | Blob;
  cancel?(): Promise<void>;
}

interface FilmSize {
  width: number;
  height: number;
  fps: number;
}

export async function gifEncoder(
  { width, height, fps }: FilmSize,
  hasAlpha: boolean,
): Promise<FilmEncoder> {
  const { GIFEncoder, applyPalette, quantize } = await import('gifenc');
  const gif = GIFEncoder();
  return {
    extension: 'gif',
    add({ data }) {
      const colors = quantize(data, 255);
      const indices = applyPalette(data, colors);
      // A GIF has one colour that is wholly see-through, and nothing in between.
      const transparentIndex = colors.length;
      for (let pixel = 0; hasAlpha && pixel < indices.length; pixel++) {
        if (data[pixel * 4 + 3] < 128) indices[pixel] = transparentIndex;
      }
      const palette = [...colors, [0, 0, 0]];
      gif.writeFrame(indices, width, height, {
        palette,
        delay: 1000 / fps,
        transparent: hasAlpha,
        transparentIndex,
      });
    },
    finish() {
      gif.finish();
      return new Blob([gif.bytes()], { type: 'image/gif' });
    },
  };
}

/** MP4 where the browser can write H.264, which every site takes, and else WebM. */
export async function videoEncoder({ width, height, fps }: FilmSize): Promise<FilmEncoder> {
  const {
    BufferTarget,
    getFirstEncodableVideoCodec,
    Mp4OutputFormat,
    Output,
    QUALITY_VERY_HIGH,
    VideoSample,
    VideoSampleSource,
    WebMOutputFormat,
  } = await import('mediabunny');
  const bitrate = QUALITY_VERY_HIGH;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], {
    width,
    height,
    bitrate,
  });
  if (!codec)
    throw new Error('This browser cannot write a video of this size. Try a smaller one, or a GIF.');
  const format = codec === 'avc' ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new VideoSampleSource({ codec, bitrate });
  output.addVideoTrack(source, { frameRate: fps });
  await output.start();
  let count = 0;
  return {
    extension: format.fileExtension.slice(1),
    async add({ data }) {
      const timing = { timestamp: count++ / fps, duration: 1 / fps };
      const sample = new VideoSample(data, {
        format: 'RGBX',
        codedWidth: width,
        codedHeight: height,
        ...timing,
      });
      await source.add(sample).finally(() => sample.close());
    },
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer ?? ''], { type: format.mimeType });
    },
    cancel: () => output.cancel(),
  };
}
