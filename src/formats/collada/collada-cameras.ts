import { LOOKS_DOWN_Z, type Camera } from '../../asset/model/model';
import { childAtPath, childrenNamed } from '../shared/text/named-children';
import type { ColladaDocument } from './collada-document';
import type { PlacedNode } from './collada-nodes';
import { nameOf } from './collada-values';

export function readCameras(document: ColladaDocument, placed: PlacedNode[]): Camera[] {
  return placed.flatMap(({ element }, node) =>
    childrenNamed(element, 'instance_camera').flatMap((instance) => {
      const camera = document.find(instance.attributes.url, 'camera');
      const optics = childAtPath(camera, 'optics', 'technique_common')?.children.at(0);
      if (!optics) return [];
      const value = (name: string) =>
        Number(childAtPath(optics, name)?.text.replace(',', '.')) || 0;
      const isVertical = value('yfov') > 0;
      return {
        ...LOOKS_DOWN_Z,
        name: nameOf(element),
        node,
        lens: { degrees: value(isVertical ? 'yfov' : 'xfov'), isVertical },
        parallelHeight: 2 * (value('ymag') || value('xmag') / (value('aspect_ratio') || 1)),
      };
    }),
  );
}
