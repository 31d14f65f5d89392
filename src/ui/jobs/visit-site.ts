import type { FaultSite } from '../../binary/format-error';
import { showDialog, updateView, useApp } from '../../state/store';
import { goToSite } from '../../state/view/navigation';

/** Shows the spot that a row of a report names. */
export async function visitSite(site: FaultSite): Promise<void> {
  showDialog(undefined);
  await goToSite(site, site.file !== useApp.getState().opened?.asset.path);
  const isText = site.line !== undefined;
  if (site.field) updateView({ rightPanel: 'structure' });
  else if (!isText && site.offset !== undefined) updateView({ rightPanel: 'bytes' });
}
