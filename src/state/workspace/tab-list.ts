import type { Asset } from '../../asset/model/asset';
import type { FileTab } from '../store';
import type { View } from '../view/view';

/** Views are kept for this many files without a tab, such as past previews. */
const MAX_VIEWS_WITHOUT_TAB = 50;

/** The tabs once `opened` is among them. A new one lies after `current`, or replaces the preview. */
export function withTab(tabs: FileTab[], opened: FileTab, current: string): FileTab[] {
  const known = tabs.findIndex(({ path }) => path === opened.path);
  // A file may turn out to be of another kind, as a table does once its schema is there.
  if (known >= 0) return tabs.with(known, { ...tabs[known], kind: opened.kind });
  const preview = tabs.findIndex(({ isPreview }) => isPreview);
  if (opened.isPreview && preview >= 0) return tabs.with(preview, opened);
  const after = tabs.findIndex(({ path }) => path === current);
  return tabs.toSpliced(after < 0 ? tabs.length : after + 1, 0, opened);
}

export function withLeftView(views: View[], left: View, tabs: FileTab[]): View[] {
  const all = [...views.filter(({ request }) => request.path !== left.request.path), left];
  const hasTab = ({ request }: View) => tabs.some(({ path }) => path === request.path);
  const forgotten = all.filter((view) => !hasTab(view)).slice(0, -MAX_VIEWS_WITHOUT_TAB);
  return all.filter((view) => !forgotten.includes(view));
}

/** The innermost folder that tells a file from others of its name, if there are any. */
export function distinguishingFolder(path: string, others: string[]): string | undefined {
  const inward = (other: string) => other.split('/').reverse();
  const own = inward(path);
  const namesakes = others
    .filter((other) => other !== path)
    .map(inward)
    .filter(([name]) => name === own[0]);
  return own.find((part, depth) => namesakes.some((parts) => parts[depth] !== part));
}

export function kindOf({ model, image, tables, archive, audio, text }: Asset): FileTab['kind'] {
  if (model) return model.meshes.length > 0 ? 'model' : 'animation';
  if (image) return 'image';
  if (archive) return 'archive';
  if (tables?.length) return 'table';
  if (audio) return 'sound';
  return text ? 'text' : 'other';
}
