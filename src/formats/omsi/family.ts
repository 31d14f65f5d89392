import { Match, type Family, type Format, type Sample } from '../format';
import { byMagic } from '../shared/detectors';

const ANY_KEYWORD = /^\[\w+\][ \t]*$/m;
const MESH = /^\[mesh\][ \t]*[\r\n]+.*\.(o3d|x)[ \t]*$/im;
const MODEL = /^\[model\][ \t]*[\r\n]+.*\.cfg[ \t]*$/im;
const OBJECT_HEAD = /^\[(friendlyname|groups)\][ \t]*$/m;
/** A vehicle's first mesh can lie beyond the sample, behind blocks that only models have. */
const MODEL_HEAD = /^\[(mesh|LOD|CTC|CTCTexture|VFDmaxmin|(text|script)texture)\][ \t]*$/m;

function detectMesh({ head }: Sample): Match {
  if (head[0] !== 0x84 || head[1] !== 0x19) return Match.no;
  return head[2] >= 1 && head[2] <= 7 ? Match.certain : Match.plausible;
}

/** Files can begin with pages of comment, and then only the name is left to go by. */
function isLongText({ text, size, head }: Sample): boolean {
  return text !== '' && size > head.length;
}

function detectObject(extension: string, content?: RegExp[]): Format['detect'] {
  return (sample) => {
    const { text } = sample;
    if (sample.extension === extension) {
      if (ANY_KEYWORD.test(text)) return Match.likely;
      if (isLongText(sample)) return Match.lastResort;
    }
    return content?.every((pattern) => pattern.test(text)) ? Match.plausible : Match.no;
  };
}

function detectModel(sample: Sample): Match {
  const { text, extension, path } = sample;
  if (extension !== 'cfg') return MESH.test(text) ? Match.plausible : Match.no;
  if (MODEL_HEAD.test(text)) return Match.likely;
  const isNamedAsModel = /(^|\/)model\/model[^/]*$/i.test(path);
  return isNamedAsModel && isLongText(sample) ? Match.plausible : Match.no;
}

function assembly(id: string, name: string, detect: Format['detect'], prominence: number): Format {
  return {
    id,
    name,
    kind: 'assembly',
    extensions: [id],
    detect,
    prominence: () => prominence,
    load: async () => (await import('./decode-object')).decodeObject,
  };
}

const isBinaryX = byMagic('xof 0');
const loadMesh = async () => (await import('./decode-mesh')).decodeMesh;

export const omsi: Family = {
  name: 'OMSI',
  rootFolders: ['sceneryobjects', 'vehicles'],
  formats: [
    {
      id: 'o3d',
      name: 'OMSI mesh',
      kind: 'model',
      extensions: ['o3d'],
      detect: detectMesh,
      load: loadMesh,
    },
    {
      id: 'x',
      name: 'DirectX mesh',
      kind: 'model',
      extensions: ['x'],
      detect: (sample) => (sample.text.startsWith('xof 0') ? Match.certain : isBinaryX(sample)),
      load: loadMesh,
    },
    assembly('bus', 'OMSI bus', detectObject('bus', [MODEL]), 2),
    assembly('ovh', 'OMSI vehicle', detectObject('ovh'), 1),
    assembly('sco', 'OMSI scenery object', detectObject('sco', [OBJECT_HEAD, MESH]), 1),
    // Most `.cfg` files are not models, so the extension is not claimed.
    { ...assembly('cfg', 'OMSI model', detectModel, 0), extensions: [], sharedExtensions: ['cfg'] },
  ],
};
