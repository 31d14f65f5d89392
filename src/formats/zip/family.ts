import { Match, type Family } from '../format';
import { byMagic } from '../shared/detectors';

const EXTENSIONS = ['zip', 'pk3', 'pk4', 'dpk'];
const hasZipMagic = byMagic('PK\x03\x04', 'PK\x05\x06', 'PK\x06\x06', 'PK\x07\x08');

export const zipArchives: Family = {
  name: 'Archives',
  formats: [
    {
      id: 'zip',
      name: 'ZIP archive',
      kind: 'archive',
      extensions: EXTENSIONS,
      // A ZIP is read from its end, and may have anything before its first entry.
      detect: (sample) =>
        hasZipMagic(sample) ||
        (EXTENSIONS.includes(sample.extension) && sample.text === '' ? Match.plausible : Match.no),
      load: async () => (await import('./decode-zip')).decodeZip,
    },
  ],
};
