import type { Family } from './format';
import { ghoul2 } from './ghoul2/family';
import { idTech3 } from './idtech3/family';
import { images } from './images/family';
import { interQuake } from './iqm/family';
import { starCraft2 } from './m3/family';
import { omsi } from './omsi/family';
import { plainFiles } from './plain/family';
import { zipArchives } from './zip/family';

/** Every format that Rigscope reads. Where detectors are equally sure, the earlier family wins. */
export const FAMILIES: Family[] = [
  interQuake,
  idTech3,
  ghoul2,
  starCraft2,
  omsi,
  zipArchives,
  images,
  plainFiles,
];
