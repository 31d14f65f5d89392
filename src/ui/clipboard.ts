import { notify, notifyFailure } from '../state/notices';

/** `what` completes "Copied …". */
export async function copyText(what: string, text: string | Promise<string>): Promise<void> {
  try {
    await navigator.clipboard.writeText(await text);
    notify(`Copied ${what}.`);
  } catch (error) {
    notifyFailure(error);
  }
}
