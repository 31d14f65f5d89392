import type { Plugin } from 'vite';
import { codecs } from './codec-plugin.ts';
import { kraken } from './kraken-plugin.ts';
import { platform } from './platform-plugin.ts';

/** What every build of the decoders needs. */
export function decoderPlugins(target: 'node' | 'browser'): Plugin[] {
  return [platform(target), codecs(), kraken()];
}
