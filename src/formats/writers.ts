import type { ArchiveFormat, ModelFormat } from '../export/export-formats';
import type { ModelWriter } from '../export/model-writer';
import type { ArchiveWriter } from '../files/archive-writer';

/** The writers of models, each loaded when it is needed. glTF has its own, in `src/export/glb`. */
export const MODEL_WRITERS: Record<
  Exclude<ModelFormat, 'glb' | 'gltf'>,
  () => Promise<ModelWriter>
> = {
  iqm: async () => (await import('./iqm/write/write-iqm')).iqmWriter,
  iqe: async () => (await import('./iqm/write/write-iqe')).iqeWriter,
  md3: async () => (await import('./idtech3/write/write-md3')).md3Writer,
  mdc: async () => (await import('./idtech3/write/write-mdc')).mdcWriter,
  m3d: async () => (await import('./model3d/write/write-m3d')).m3dWriter,
  o3d: async () => (await import('./omsi/write-o3d')).o3dWriter,
  obj: async () => (await import('./obj/write-obj')).objWriter,
  stl: async () => (await import('./everyday/write-stl')).stlWriter,
};

const loadZipWriter = async () => (await import('./zip/write-zip')).zipWriter();

/** The writers of new archives, with the id of the format that reads each. */
export const ARCHIVE_WRITERS: Record<
  ArchiveFormat,
  { id: string; load: () => Promise<ArchiveWriter> }
> = {
  pk3: { id: 'zip', load: loadZipWriter },
  zip: { id: 'zip', load: loadZipWriter },
  pck: { id: 'pck', load: async () => (await import('./angelica/pck/write-pck')).pckWriter() },
  pack: {
    id: 'pack',
    load: async () => (await import('./totalwar/packs/write-pack')).packWriter(),
  },
  animpack: {
    id: 'animpack',
    load: async () => (await import('./totalwar/packs/write-animpack')).animPackWriter(),
  },
};
