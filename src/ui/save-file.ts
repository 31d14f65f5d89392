/** The browser reads a download after the click has returned. */
const KEEP_URL_MS = 60_000;

export function saveFile(name: string, content: Blob | Uint8Array | string): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(
    content instanceof Blob ? content : new Blob([content as BlobPart]),
  );
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}
