import { Match, type Family, type Sample } from '../format';
import { INTERCHANGE_LOOKUP } from '../shared/engine-rules';

const OBJ_LINE = /^[ \t]*(v([ \t]+[-+.\d]\S*){3}|mtllib[ \t]+\S.*\.mtl\s*$)/im;
const MTL_LINE = /^[ \t]*newmtl[ \t]/m;

/** Neither format has a header, and comments can fill the whole sample. */
function byLine(line: RegExp, usualExtension: string) {
  return ({ text, extension }: Sample): Match => {
    const isNamedSo = extension === usualExtension;
    if (line.test(text)) return isNamedSo ? Match.likely : Match.plausible;
    const opensLikeIt = /^\s*(#|(o|g|s|v[tnp]?|usemtl|mtllib)\s)/.test(text);
    return isNamedSo && opensLikeIt ? Match.plausible : Match.no;
  };
}

export const wavefront: Family = {
  name: 'Wavefront',
  lookup: INTERCHANGE_LOOKUP,
  formats: [
    {
      id: 'obj',
      name: 'Wavefront OBJ',
      kind: 'model',
      extensions: ['obj'],
      detect: byLine(OBJ_LINE, 'obj'),
      load: async () => (await import('./decode-obj')).decodeObj,
    },
    {
      id: 'mtl',
      name: 'Wavefront materials',
      kind: 'text',
      extensions: ['mtl'],
      detect: byLine(MTL_LINE, 'mtl'),
      load: async () => (await import('./mtl-parser')).decodeMtl,
    },
  ],
};
