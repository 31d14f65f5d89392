import { createNode, type Helper, type SceneNode } from '../../asset/model/model';
import { boxLines } from '../../asset/model/shapes';
import { decomposeMatrix } from '../../asset/model/transforms';
import type { Vec3 } from '../../asset/model/vectors';
import { pointAt, type Block } from './blocks';
import { frameOf } from './motion';
import type { Section } from './parts';

/** The points at which other objects attach, numbered from 0 as maps number them. */
export function attachmentPoints(blocks: Block[]): SceneNode[] {
  const points: Section[] = [];
  for (const block of blocks) {
    if (block.keyword === '[new_attachment]') points.push({ head: block, settings: [] });
    else if (block.keyword.startsWith('attach_')) points.at(-1)?.settings.push(block);
  }
  return points.map(({ head, settings }, index) =>
    createNode(`Attachment ${index}`, 'tag', {
      ...decomposeMatrix(frameOf(settings)),
      source: head.source,
    }),
  );
}

export function boundingBoxes(blocks: Block[]): Helper[] {
  return blocks
    .filter(({ keyword }) => keyword === '[boundingbox]')
    .map((block) => {
      const size = pointAt(block, 0);
      const corner = (side: number) =>
        pointAt(block, 3).map((center, axis) => center + (side * size[axis]) / 2) as Vec3;
      const lines = boxLines(corner(-1), corner(1));
      return {
        name: 'Collision box',
        group: 'Collision box',
        node: -1,
        lines,
        source: block.source,
      };
    });
}
