// Prints the extensions that the installed app offers to open. The build puts them in its manifest.
import { FAMILIES } from '../src/formats/families';

const KINDS = ['assembly', 'model', 'animation', 'archive', 'table', 'image'];
/** Other programs have a better claim to these. */
const LEFT_ALONE = [
  'zip',
  'png',
  'jpg',
  'jpeg',
  'bmp',
  'webp',
  'cfg',
  'json',
  'xml',
  'txt',
  'app',
  'pkg',
  'bin',
];

const extensions = FAMILIES.flatMap(({ formats }) => formats)
  .filter(({ kind }) => KINDS.includes(kind))
  .flatMap((format) => format.extensions)
  .filter((extension) => !LEFT_ALONE.includes(extension) && /^[a-z\d]{1,15}$/.test(extension));
console.log(JSON.stringify([...new Set(extensions)].map((extension) => `.${extension}`)));
