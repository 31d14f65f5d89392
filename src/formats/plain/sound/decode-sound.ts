import type { Sound } from '../../../asset/model/sound';
import { FormatError } from '../../../binary/format-error';
import type { DecodeContext, Decoder } from '../../format';
import { readMpeg } from './mpeg';
import { readRiff } from './riff';
import { readFlac, readOgg } from './xiph';

type HeaderReader = (context: DecodeContext) => Promise<Partial<Sound>>;

const WWISE_LIMIT =
  'Wwise stores sound in forms of its own, which no browser decodes. ' +
  'To hear it, convert it with vgmstream or WolvenKit.';

/** A player may make sense of a header that we cannot, so that costs only the facts. */
function soundDecoder(stated: Sound, readHeader: HeaderReader, isChecksummed = false): Decoder {
  return async (context) => {
    context.tree.node.isChecksummed = isChecksummed;
    try {
      const { seconds, ...facts } = await readHeader(context);
      const length = Number.isFinite(seconds) ? seconds : undefined;
      return { audio: { ...stated, ...facts, seconds: length } };
    } catch (error) {
      if (!(error instanceof FormatError) || error.code !== 'damaged') throw error;
      const message = `the sound's header could not be read: ${error.message}`;
      context.report('warning', error.code, message, error.site);
      return { audio: stated };
    }
  };
}

export const SOUND_DECODERS = {
  wav: soundDecoder({ mimeType: 'audio/wav' }, readRiff),
  wem: soundDecoder({ mimeType: 'audio/x-wem', unplayable: WWISE_LIMIT }, readRiff),
  ogg: soundDecoder({ mimeType: 'audio/ogg' }, readOgg, true),
  flac: soundDecoder({ mimeType: 'audio/flac' }, readFlac, true),
  mp3: soundDecoder({ mimeType: 'audio/mpeg' }, readMpeg),
};
