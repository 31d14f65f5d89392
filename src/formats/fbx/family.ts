import { startsWith } from '../../binary/struct/byte-cursor';
import { Match, type Family, type Sample } from '../format';
import { INTERCHANGE_LOOKUP } from '../shared/engine-rules';

function detectFbx({ head, text }: Sample): Match {
  const isText = /^\s*; FBX \d|^\s*FBXHeaderExtension:\s*\{/m.test(text);
  return isText || startsWith(head, 'Kaydara FBX Binary') ? Match.certain : Match.no;
}

export const filmbox: Family = {
  name: 'FBX',
  lookup: INTERCHANGE_LOOKUP,
  formats: [
    {
      id: 'fbx',
      name: 'Autodesk FBX',
      kind: 'model',
      extensions: ['fbx'],
      detect: detectFbx,
      load: async () => (await import('./decode-fbx')).decodeFbx,
    },
  ],
};
