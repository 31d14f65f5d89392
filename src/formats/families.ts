import { angelica } from './angelica/family';
import { downloadedArchives } from './archives/family';
import { collada } from './collada/family';
import { everydayMeshes } from './everyday/family';
import { filmbox } from './fbx/family';
import type { Family } from './format';
import { ghoul2 } from './ghoul2/family';
import { gltfFamily } from './gltf/family';
import { idTech3 } from './idtech3/family';
import { images } from './images/family';
import { interQuake } from './iqm/family';
import { starCraft2 } from './m3/family';
import { md5 } from './md5/family';
import { model3d } from './model3d/family';
import { wavefront } from './obj/family';
import { omsi } from './omsi/family';
import { phyreEngine } from './phyre/family';
import { plainFiles } from './plain/family';
import { redEngine, wolvenKitExport } from './redengine/family';
import { studioModelData } from './smd/family';
import { totalWar } from './totalwar/family';
import { unreadFormats } from './unread/family';
import { zipArchives } from './zip/family';

/** Every format that Rigscope reads. Where detectors are equally sure, the earlier family wins. */
export const FAMILIES: Family[] = [
  interQuake,
  idTech3,
  ghoul2,
  starCraft2,
  omsi,
  angelica,
  totalWar,
  redEngine,
  phyreEngine,
  gltfFamily([wolvenKitExport]),
  filmbox,
  collada,
  model3d,
  md5,
  studioModelData,
  wavefront,
  everydayMeshes,
  zipArchives,
  downloadedArchives,
  images,
  unreadFormats,
  plainFiles,
];
