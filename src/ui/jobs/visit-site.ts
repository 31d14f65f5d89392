import type { FaultSite } from '../../binary/format-error';
import { notify } from '../../state/notices';
import { showDialog, updateView, useApp, type DialogName } from '../../state/store';
import { goToSite } from '../../state/view/navigation';

/** Shows the spot that a row of a report names. From a dialog, it offers the way back. */
export async function visitSite(site: FaultSite, from?: DialogName): Promise<void> {
  showDialog(undefined);
  await goToSite(site, site.file !== useApp.getState().opened?.asset.path);
  const isText = site.line !== undefined;
  if (site.field) updateView({ rightPanel: 'structure' });
  else if (isText && useApp.getState().opened?.asset.model)
    updateView({ detour: { kind: 'text' } });
  else if (!isText && site.offset !== undefined) updateView({ rightPanel: 'bytes' });
  if (from)
    notify('The report is kept.', 'info', { label: 'Back to it', run: () => showDialog(from) });
}
