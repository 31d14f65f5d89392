import type { ExportFormat, ModelFormat } from '../api/types';

export type { ExportFormat, ModelFormat };

export const MODEL_FORMATS: ModelFormat[] = [
  'glb',
  'gltf',
  'iqm',
  'iqe',
  'md3',
  'mdc',
  'm3d',
  'o3d',
  'obj',
  'stl',
];
export const EXPORT_FORMATS: ExportFormat[] = [...MODEL_FORMATS, 'png', 'csv', 'tsv', 'json'];

export function isModelFormat(format: string): format is ModelFormat {
  return MODEL_FORMATS.some((known) => known === format);
}

/** The formats that suit what a file holds, best first. Every file has a tree, and so JSON. */
export function formatsFor(content: { model?: unknown; image?: unknown; tables?: unknown[] }) {
  const formats: ExportFormat[] = [];
  if (content.model) formats.push(...MODEL_FORMATS);
  if (content.image) formats.push('png');
  if (content.tables?.length) formats.push('csv', 'tsv');
  return formats.concat('json');
}

export const ARCHIVE_FORMATS = ['pk3', 'zip', 'pck', 'pack', 'animpack'] as const;
export type ArchiveFormat = (typeof ARCHIVE_FORMATS)[number];

/** Archives of these names can be saved again. PK4 and DPK are ZIPs too. */
export const ARCHIVE_EXTENSIONS: readonly string[] = [...ARCHIVE_FORMATS, 'pk4', 'dpk'];
