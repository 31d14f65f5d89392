import { Match, type Sample } from '../format';

const isYaml = ({ text, extension }: Sample) => text !== '' && /^ya?ml$/.test(extension);

export function detectManifest({ text, extension }: Sample): Match {
  return text !== '' && extension === 'xl' ? Match.likely : Match.no;
}

export const TWEAK_FOLDER = /(^|\/)r6\/tweaks\//i;

export function detectTweaks(sample: Sample): Match {
  if (!isYaml(sample)) return Match.no;
  const hasRecords = /^[ \t]+\$(base|type|instances):|^(Items|UIIcon)\.\S+:/m.test(sample.text);
  return hasRecords || TWEAK_FOLDER.test(sample.path) ? Match.likely : Match.no;
}

export function detectAudioware(sample: Sample): Match {
  if (!isYaml(sample)) return Match.no;
  const { text, path } = sample;
  const hasSounds = /^version:/m.test(text) && /^(sfx|onos|voices|music|jingles):/m.test(text);
  return hasSounds || /(^|\/)r6\/audioware\//i.test(path) ? Match.likely : Match.no;
}
