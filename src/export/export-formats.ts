export const EXPORT_FORMATS = ['glb', 'png', 'csv', 'tsv', 'json'] as const;

export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The formats that suit what a file holds, best first. Every file has a tree, and so JSON. */
export function formatsFor(content: { model?: unknown; image?: unknown; tables?: unknown[] }) {
  const formats: ExportFormat[] = [];
  if (content.model) formats.push('glb');
  if (content.image) formats.push('png');
  if (content.tables?.length) formats.push('csv', 'tsv');
  return formats.concat('json');
}
