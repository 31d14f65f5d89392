import { LOOKS_DOWN_Z, type Camera, type SceneNode } from '../../asset/model/model';
import type { JsonValue } from '../shared/text/json-value';

export function readCameras(json: JsonValue, nodes: SceneNode[]): Camera[] {
  const stored = json.get('cameras');
  return json
    .get('nodes')
    .items()
    .flatMap((item, node) => {
      if (!item.get('camera').exists) return [];
      const camera = stored.at(item.get('camera').indexIn(stored));
      const perspective = camera.get('perspective');
      return {
        ...LOOKS_DOWN_Z,
        name: camera.get('name').string('') || nodes[node].name,
        node,
        lens: { degrees: (perspective.get('yfov').number(0) * 180) / Math.PI, isVertical: true },
        near: perspective.get('znear').number(0),
        parallelHeight: 2 * Math.abs(camera.get('orthographic').get('ymag').number(0)),
      };
    });
}
