import { Match, type Family, type Sample } from '../format';
import { ID_TECH_LOOKUP } from '../shared/engine-rules';

const VERSION = /^[ \t]*MD5Version\s+\d/m;
/** Some exporters leave the version out. */
const COUNTS = /^[ \t]*(numFrames\s+\d+\s+numJoints|numJoints\s+\d+\s+numMeshes)\s+\d/m;

function detector(isAnimation: boolean) {
  return ({ text }: Sample): Match =>
    (VERSION.test(text) || COUNTS.test(text)) && /^[ \t]*numFrames\s/m.test(text) === isAnimation
      ? Match.certain
      : Match.no;
}

export const md5: Family = {
  name: 'id Tech 4',
  rootFolders: ['models'],
  lookup: { ...ID_TECH_LOOKUP, looseAnimations: ['md5anim'] },
  formats: [
    {
      id: 'md5mesh',
      name: 'MD5 mesh',
      kind: 'model',
      extensions: ['md5mesh'],
      detect: detector(false),
      load: async () => (await import('./decode-md5mesh')).decodeMd5Mesh,
    },
    {
      id: 'md5anim',
      name: 'MD5 animation',
      kind: 'animation',
      extensions: ['md5anim'],
      detect: detector(true),
      load: async () => (await import('./decode-md5anim')).decodeMd5Anim,
    },
  ],
};
