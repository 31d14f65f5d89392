import type { Mesh, Model } from '../../asset/model/model';
import type { ViewMode } from '../../state/view/view';

const MODES: [ViewMode, string, (mesh: Mesh) => boolean][] = [
  ['shaded', 'Shaded', () => true],
  ['unlit', 'Unlit', () => true],
  ['wireframe', 'Wireframe', () => true],
  ['normals', 'Normals', () => true],
  ['uv', 'UV checker', (mesh) => mesh.geometry.uvs.length > 0],
  ['colors', 'Vertex colours', (mesh) => !!mesh.geometry.colors],
  ['weights', 'Bone weights', (mesh) => mesh.skin !== undefined],
];

/** The modes that this model has something for. The `current` one is always among them. */
export function viewModesOf({ meshes }: Model, current?: ViewMode): [ViewMode, string][] {
  return MODES.filter(([mode, , fits]) => mode === current || meshes.some(fits)).map(
    ([mode, label]) => [mode, label],
  );
}
