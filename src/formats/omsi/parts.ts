import { numberAt, type Block } from './blocks';

/** A keyword with the blocks that follow it and add to it. */
export interface Section {
  head: Block;
  settings: Block[];
}

/** One `[mesh]` of a model, with all that the text says about it. */
export interface Part {
  head: Block;
  lod: number;
  isCollision: boolean;
  materials: Section[];
  animations: Section[];
  /** The other blocks up to the next mesh. */
  settings: Block[];
}

const MATERIAL_SETTING = /^\[(matl_|use\w+Texture|alphascale|texcoordtrans)/;
const ANIMATION_SETTING = /^(origin_|anim_|offset)/;

export function settingOf({ settings }: Pick<Section, 'settings'>, keyword: string) {
  return settings.findLast((block) => block.keyword === keyword);
}

export function createPart(head: Block, lod = 0): Part {
  const isCollision = head.keyword === '[collision_mesh]';
  return { head, lod, isCollision, materials: [], animations: [], settings: [] };
}

export function gatherParts(blocks: Block[]): Part[] {
  const parts: Part[] = [];
  let part: Part | undefined;
  let levels = 0;
  for (const block of blocks) {
    const { keyword } = block;
    if (keyword === '[LOD]') {
      levels++;
    } else if (keyword === '[mesh]') {
      parts.push((part = createPart(block, Math.max(0, levels - 1))));
    } else if (keyword === '[collision_mesh]') {
      parts.push(createPart(block));
    } else if (keyword === '[matl]' || keyword === '[matl_change]') {
      part?.materials.push({ head: block, settings: [] });
    } else if (keyword === '[newanim]') {
      part?.animations.push({ head: block, settings: [] });
    } else if (MATERIAL_SETTING.test(keyword)) {
      part?.materials.at(-1)?.settings.push(block);
    } else if (ANIMATION_SETTING.test(keyword)) {
      part?.animations.at(-1)?.settings.push(block);
    } else {
      part?.settings.push(block);
    }
  }
  return parts;
}

/** The bits of `[viewpoint]`. Without any, a mesh shows in every view. */
export function viewsOf(part: Part): number {
  const block = settingOf(part, '[viewpoint]');
  return block ? numberAt(block, 0) & 7 : 0;
}
