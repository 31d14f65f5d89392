import type { ExportFormat } from '../../export/export-formats';

export const FORMAT_LABELS: Record<ExportFormat | 'stored', { name: string; holds: string }> = {
  glb: {
    name: 'Model as GLB',
    holds: 'The model as it is shown, in metres, with its textures, bones, morphs and variants.',
  },
  gltf: {
    name: 'Model as glTF',
    holds: 'The same as GLB, with its buffer and images in files beside it.',
  },
  iqm: {
    name: 'Model as IQM',
    holds: 'Meshes, skeleton and clips, for ioquake3, Cube 2, DarkPlaces and FTE.',
  },
  iqe: { name: 'Model as IQE', holds: 'The text form of IQM.' },
  md3: {
    name: 'Model as MD3',
    holds: 'Vertex frames and tags for Quake 3, with an animation.cfg and TGA textures.',
  },
  mdc: { name: 'Model as MDC', holds: "Wolfenstein's compressed form of MD3." },
  m3d: {
    name: 'Model as Model 3D',
    holds: 'Meshes, bones, actions, materials and images in one file.',
  },
  o3d: { name: 'Model as O3D', holds: 'One mesh for OMSI, with materials and weights.' },
  obj: { name: 'Model as OBJ', holds: 'A still mesh with an MTL and PNG textures.' },
  stl: { name: 'Model as STL', holds: 'Triangles alone, for printing.' },
  png: { name: 'Image as PNG', holds: 'The full-size image; a file for each face or layer.' },
  csv: { name: 'Table as CSV', holds: 'All rows. Cells that look like formulas stay text.' },
  tsv: { name: 'Table as TSV', holds: 'All rows. Cells that look like formulas stay text.' },
  json: { name: 'Property tree as JSON', holds: 'Every field of the file and its companions.' },
  stored: { name: 'The file as it is', holds: 'Its own bytes, unpacked if it lies in an archive.' },
};
