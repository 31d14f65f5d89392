import type { Mesh, Model } from '../../asset/model/model';
import { MAP_MODES, type ViewMode } from '../../state/view/view';

const MODES: [ViewMode, string, (mesh: Mesh) => boolean][] = [
  ['shaded', 'Shaded', () => true],
  ['unlit', 'Unlit', () => true],
  ['wireframe', 'Wireframe', () => true],
  ['normals', 'Normals', () => true],
  ['backfaces', 'Back faces', () => true],
  ['uv', 'UV checker', (mesh) => mesh.geometry.uvs.length > 0],
  ['colors', 'Vertex colours', (mesh) => !!mesh.geometry.colors],
  ['weights', 'Bone weights', (mesh) => mesh.skin !== undefined],
];

const MAP_LABELS: [keyof typeof MAP_MODES, string][] = [
  ['color-map', 'Colour map'],
  ['normal-map', 'Normal map'],
  ['roughness-map', 'Roughness map'],
  ['metalness-map', 'Metalness map'],
  ['specular-map', 'Specular map'],
  ['emissive-map', 'Emissive map'],
  ['occlusion-map', 'Occlusion map'],
  ['opacity-map', 'Opacity map'],
];

/** The modes that this model has something for. The `current` one is always among them. */
export function viewModesOf(
  { meshes, materials }: Model,
  current?: ViewMode,
): [ViewMode, string][] {
  const ofMeshes = MODES.filter(([mode, , fits]) => mode === current || meshes.some(fits));
  const ofMaps = MAP_LABELS.filter(
    ([mode]) => mode === current || materials.some(({ maps }) => maps[MAP_MODES[mode]]),
  );
  return [...ofMeshes, ...ofMaps].map(([mode, label]) => [mode, label]);
}
