import type { Camera, Lens } from '../../asset/model/model';
import type { FbxObject, Properties } from './fbx-objects';

const APERTURE_MODES = ['both', 'horizontal', 'vertical', 'focal length'];
const MILLIMETRES_PER_INCH = 25.4;
/** A parallel camera at a zoom of 1 shows this many units. */
const PARALLEL_EXTENT = 30;

function lensOf(properties: Properties): Lens {
  const mode = APERTURE_MODES.at(properties.number('ApertureMode', 2));
  if (mode === 'both') return { degrees: properties.number('FieldOfViewY', 0), isVertical: true };
  if (mode !== 'focal length') {
    return { degrees: properties.number('FieldOfView', 0), isVertical: mode === 'vertical' };
  }
  const film = properties.number('FilmWidth', 0) * MILLIMETRES_PER_INCH;
  const radians = 2 * Math.atan(film / 2 / properties.number('FocalLength', 0));
  return { degrees: (radians * 180) / Math.PI, isVertical: false };
}

/** Before version 7, a camera's settings are its model's own. It looks along X. */
export function readCameras(nodeOf: Map<FbxObject, number>): Camera[] {
  return [...nodeOf].flatMap(([model, node]): Camera | [] => {
    if (model.subtype !== 'Camera' || model.name.startsWith('Producer ')) return [];
    const { properties } = model.inputsOf('NodeAttribute').at(0) ?? model;
    const target = model.inputs.find(({ property }) => property === 'LookAtProperty')?.object;
    const isParallel = properties.number('CameraProjectionType', 0) === 1;
    return {
      name: model.name,
      node,
      forward: [1, 0, 0],
      up: [0, 1, 0],
      lens: lensOf(properties),
      parallelHeight: isParallel ? PARALLEL_EXTENT * properties.number('OrthoZoom', 1) : undefined,
      target: target && nodeOf.get(target),
    };
  });
}
