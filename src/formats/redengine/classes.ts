import type { FormatKind } from '../format';

/** The root classes that have a view of their own: extension, name and kind. */
export const ROOT_CLASSES = new Map<string, [string, string, FormatKind]>([
  ['entEntityTemplate', ['ent', 'entity', 'assembly']],
  ['appearanceAppearanceResource', ['app', 'appearances', 'assembly']],
  ['worldStreamingSector', ['streamingsector', 'streaming sector', 'model']],
  ['CMesh', ['mesh', 'mesh', 'model']],
  ['MorphTargetMesh', ['morphtarget', 'morph targets', 'model']],
  ['animRig', ['rig', 'rig', 'animation']],
  ['animAnimSet', ['anims', 'animation set', 'animation']],
  ['CBitmapTexture', ['xbm', 'texture', 'image']],
  ['Multilayer_Mask', ['mlmask', 'multilayer mask', 'image']],
  ['Multilayer_Setup', ['mlsetup', 'multilayer setup', 'other']],
  ['Multilayer_LayerTemplate', ['mltemplate', 'layer template', 'other']],
  ['CMaterialInstance', ['mi', 'material instance', 'other']],
  ['CMaterialTemplate', ['mt', 'material template', 'other']],
]);

/** Further classes with a view: id, name and kind. They give no ending to an archive's unnamed entries. */
export const MOD_CLASSES = new Map<string, [string, string, FormatKind]>([
  ['worldStreamingBlock', ['streamingblock', 'streaming block', 'assembly']],
  ['inkTextureAtlas', ['inkatlas', 'texture atlas', 'other']],
  ['C2dArray', ['factory', 'factory or table', 'table']],
  ['JsonResource', ['json-resource', 'strings or data', 'table']],
]);
