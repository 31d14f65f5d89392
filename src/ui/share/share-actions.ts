import { stemOf } from '../../files/paths';
import { runTask } from '../../state/files/opening';
import { addBookmark } from '../../state/library/contents';
import { savedViewOf } from '../../state/library/recents';
import { currentLink, viewNow } from '../../state/links/current-link';
import { encodeLink } from '../../state/links/encode-link';
import { makeBundle } from '../../state/links/share';
import { notify, notifyFailure } from '../../state/notices';
import type { Opened } from '../../state/store';
import { captureViewport } from '../../state/view/capture';
import { saveFile } from '../save-file';

export function saveBundle(opened: Opened): Promise<void> {
  const view = viewNow();
  return runTask('Packing the bundle', async (task) => {
    const bundle = await makeBundle(opened, view);
    task.check();
    saveFile(`${stemOf(opened.asset.path)}.rigscope.zip`, bundle);
  });
}

/** Where the clipboard takes no pictures, it is saved instead. */
export async function copyScreenshot({ asset }: Opened): Promise<void> {
  const picture = captureViewport();
  try {
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': picture })]);
    notify('Copied the screenshot.');
  } catch {
    await picture.then((blob) => saveFile(`${stemOf(asset.path)}.png`, blob), notifyFailure);
  }
}

export async function bookmarkView(opened: Opened, name: string): Promise<void> {
  const view = await savedViewOf(opened, encodeLink(await currentLink(opened, viewNow())));
  if (await addBookmark({ ...view, name: name.trim() || view.name }))
    notify('Bookmarked this view.');
}
