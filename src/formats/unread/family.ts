import { Match, type Family, type Format } from '../format';
import { byMagic } from '../shared/detectors';
import { unreadFormat } from '../shared/foreign';

/** For formats whose first bytes say nothing, or belong to a container that many use. */
function byName(pattern: RegExp): Format['detect'] {
  return ({ path, text }) => (text === '' && pattern.test(path) ? Match.likely : Match.no);
}

const isBlend: Format['detect'] = (sample) =>
  (sample.text === '' && byMagic('BLENDER')(sample)) || byName(/\.blend\d*$/i)(sample);

const exportFrom = (tool: string) => `export it from ${tool} as glTF or FBX`;
const CONVERT = 'convert it to MD3, IQM or glTF, for instance with Noesis';
const unpackWith = (tool: string) => `unpack it with ${tool}, and open the folder`;

/** Files that often come with mods. They are named, with what to do, instead of being unknown. */
export const unreadFormats: Family = {
  name: 'Named, but not read',
  formats: [
    unreadFormat('blend', 'Blender file', exportFrom('Blender'), isBlend),
    unreadFormat('max', '3ds Max scene', exportFrom('3ds Max'), byName(/\.max$/i)),
    unreadFormat('maya', 'Maya scene', exportFrom('Maya'), byMagic('//Maya ASCII', 'FOR4', 'FOR8')),
    unreadFormat('quake-mdl', 'Quake model', CONVERT, byMagic('IDPO')),
    unreadFormat('md2', 'Quake II model', CONVERT, byMagic('IDP2')),
    unreadFormat(
      'studio-mdl',
      'Half-Life or Source model',
      'decompile it with Crowbar, and open the SMD files',
      byMagic('IDST', 'IDSQ'),
    ),
    unreadFormat('vtf', 'Valve texture', 'convert it to TGA with VTFEdit', byMagic('VTF\0')),
    unreadFormat('psd', 'Photoshop document', 'save it as PNG or TGA', byMagic('8BPS')),
    unreadFormat('vpk', 'Valve package', unpackWith('VPKEdit'), byMagic('\x34\x12\xaa\x55')),
    unreadFormat('quake-pak', 'Quake package', unpackWith('SLADE'), (sample) =>
      sample.extension === 'pak' ? byMagic('PACK')(sample) : Match.no,
    ),
    unreadFormat(
      'split-archive',
      'part of a split archive',
      'put all parts in one folder, unpack the first with 7-Zip or WinRAR, and open the result',
      (sample) =>
        byName(/\.((7z|zip|rar|tar|gz)\.\d{3}|z\d\d)$/i)(sample) ? Match.specific : Match.no,
    ),
  ],
};
