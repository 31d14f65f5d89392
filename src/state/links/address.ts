import { mountWithin, openDropWithin, openWithin, runTask } from './opening';
import { defaultView } from './view';

/** Opens what the address names: `#served=1&open=PATH&with=PATH`, as `rigscope serve` prints it. */
export async function openAddress(): Promise<void> {
  const fields = new URLSearchParams(location.hash.slice(1));
  if (!fields.has('served')) return;
  const path = fields.get('open');
  await runTask('Listing files', async (task) => {
    await mountWithin(task, { kind: 'served', base: document.baseURI }, path === null);
    if (path === null) return openDropWithin(task);
    const request = { path, applied: fields.getAll('with') };
    return openWithin(task, request, () => defaultView(request));
  });
}
