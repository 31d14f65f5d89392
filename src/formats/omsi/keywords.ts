const POINT = 'x y z';
const COLOR = 'red green blue';
const PATH = `${POINT} heading radius length startGradient endGradient type width direction indicator`;

/** The names of each keyword's parameter lines, in the spelling that the game requires. */
const PARAMETERS: Record<string, string> = {
  '[model]': 'file',
  '[passengercabin]': 'file',
  '[paths]': 'file',
  '[path]': PATH,
  '[sound]': 'file',
  '[boundingbox]': `width length height ${POINT}`,
  '[maplight]': `${POINT} ${COLOR} radius`,
  '[interiorlight]': `variable range ${COLOR} ${POINT}`,
  '[texttexture]': `variable font width height fullColor ${COLOR}`,
  '[scripttexture]': 'width height',
  '[CTC]': 'variable folder mode',
  '[CTCTexture]': 'name texture',
  '[LOD]': 'minSize',
  '[mesh]': 'file',
  '[collision_mesh]': 'file',
  '[mesh_ident]': 'name',
  '[animparent]': 'name',
  '[setbone]': 'name mesh',
  '[viewpoint]': 'views',
  '[visible]': 'variable value',
  '[mouseevent]': 'trigger',
  '[shadow]': '',
  '[isshadow]': '',
  '[smoothskin]': '',
  '[fixed]': '',
  '[nocollision]': '',
  '[matl]': 'texture occurrence',
  '[matl_change]': 'texture occurrence variable',
  '[matl_item]': '',
  '[matl_alpha]': 'mode',
  '[matl_transmap]': 'texture',
  '[matl_envmap]': 'texture strength',
  '[matl_envmap_mask]': 'texture',
  '[matl_bumpmap]': 'texture strength',
  '[matl_nightmap]': 'texture',
  '[matl_lightmap]': 'texture variable',
  '[matl_freetex]': 'texture variable',
  '[matl_noZwrite]': '',
  '[matl_noZcheck]': '',
  '[matl_texadress_clamp]': '',
  '[matl_texadress_mirror]': '',
  '[matl_texadress_mirroronce]': '',
  '[alphascale]': 'variable',
  '[texcoordtransX]': 'variable',
  '[texcoordtransY]': 'variable',
  '[useTextTexture]': 'index',
  '[useScriptTexture]': 'index',
  '[newanim]': '',
  origin_from_mesh: '',
  origin_trans: POINT,
  origin_rot_x: 'degrees',
  origin_rot_y: 'degrees',
  origin_rot_z: 'degrees',
  anim_rot: 'variable degrees',
  anim_trans: 'variable metres',
  offset: 'amount',
  delay: 'rate',
  maxspeed: 'speed',
  '[new_attachment]': '',
  attach_trans: POINT,
  attach_rot_x: 'degrees',
  attach_rot_y: 'degrees',
  attach_rot_z: 'degrees',
};

export interface Keyword {
  spelling: string;
  parameters: string[];
}

/** By the keyword in lower case. */
export const KEYWORDS = new Map<string, Keyword>(
  Object.entries(PARAMETERS).map(([spelling, names]) => [
    spelling.toLowerCase(),
    { spelling, parameters: names.split(' ').filter(Boolean) },
  ]),
);
