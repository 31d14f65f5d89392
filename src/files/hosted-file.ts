import { FormatError } from '../binary/format-error';
import { blobSource } from './blob-source';
import { memorySource, type ByteSource } from './byte-source';
import type { StoredFile } from './file-entry';
import type { Probe } from './file-tree';
import { treePathOf } from './hosted-url';
import { ANONYMOUS, BLOCK_BYTES, encodePath, fetchRange, rangeSource } from './http-source';
import { sharedParts } from './paths';

export type DownloadListener = (bytes: number, total: number) => void;

export interface HostedFile extends StoredFile {
  /** The address that answered, after any redirects. */
  servedFrom: URL;
}

const refusal = (message: string) => new FormatError(message, {}, 'unreadable');

/** A browser hides why a request failed. One that asks to see nothing tells the causes apart. */
async function explainFailure(url: URL): Promise<FormatError> {
  const answer = await fetch(url, { ...ANONYMOUS, method: 'HEAD', mode: 'no-cors' }).catch(
    () => undefined,
  );
  if (answer) {
    return refusal(
      `${url.host} does not let other sites read its files (CORS). Download the file and drop it here.`,
    );
  }
  const hint = url.protocol === 'http:' ? ' A secure page cannot load from an http: address.' : '';
  return refusal(`${url.host} cannot be reached.${hint}`);
}

function checkStatus(url: URL, { ok, status }: Response): void {
  if (status === 404 || status === 410)
    throw refusal(`${url.host} has no file at ${url.pathname} (${status}).`);
  if (status === 401 || status === 403) {
    throw refusal(`${url.host} wants a login for this file (${status}), and Rigscope sends none.`);
  }
  // An empty file has no first byte to ask for.
  if (!ok && status !== 416) throw refusal(`${url.host} answered with the error ${status}.`);
}

async function checkContent(url: URL, source: ByteSource): Promise<void> {
  const start = new TextDecoder().decode(await source.read(0, 256));
  if (/^\s*<(!doctype html|html[\s>])/i.test(start)) {
    throw refusal(
      `${url.host} sent a web page, not a file. Use the address of its direct download.`,
    );
  }
  if (start.startsWith('version https://git-lfs.')) {
    const hint =
      url.host === 'raw.githubusercontent.com'
        ? ` GitHub has the file at https://media.githubusercontent.com/media${url.pathname}`
        : '';
    throw refusal(`${url.host} sent a Git LFS pointer, not the file itself.${hint}`);
  }
}

async function download(response: Response, onProgress?: DownloadListener): Promise<ByteSource> {
  const total = Number(response.headers.get('Content-Length'));
  let bytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onProgress?.((bytes += chunk.length), total);
      controller.enqueue(chunk);
    },
  });
  return blobSource(await new Response(response.body?.pipeThrough(counter)).blob());
}

/** Many hosts hide `Content-Range` from other sites, and a stated length may be a compressed one. */
async function findSize(url: URL, partial: Response): Promise<number | undefined> {
  const stated = Number(partial.headers.get('Content-Range')?.split('/')[1]);
  if (stated > 0) return stated;
  const head = await fetch(url, { ...ANONYMOUS, method: 'HEAD' }).catch(() => undefined);
  const length = Number(head?.headers.get('Content-Length'));
  const end = length > 0 ? await fetchRange(url, length - 1, 2) : undefined;
  return end?.status === 206 && (await end.arrayBuffer()).byteLength === 1 ? length : undefined;
}

async function openResponse(url: URL, response: Response, onProgress?: DownloadListener) {
  if (response.status === 416) return memorySource(new Uint8Array(0));
  if (response.status !== 206) return download(response, onProgress);
  const first = new Uint8Array(await response.arrayBuffer());
  if (first.length < BLOCK_BYTES) return memorySource(first);
  const size = await findSize(url, response);
  return size ? rangeSource(url, size, first) : download(await fetch(url, ANONYMOUS), onProgress);
}

async function fileFrom(
  url: URL,
  response: Response,
  onProgress?: DownloadListener,
): Promise<StoredFile> {
  checkStatus(url, response);
  const source = await openResponse(url, response, onProgress).catch(() => {
    throw refusal(`The download from ${url.host} broke off.`);
  });
  await checkContent(url, source);
  return {
    path: treePathOf(url),
    size: source.size,
    origin: 'host',
    open: () => Promise.resolve(source),
  };
}

/** A hosted file: by range where the host allows it, and else downloaded whole. */
export async function hostedFile(url: URL, onProgress?: DownloadListener): Promise<HostedFile> {
  const response = await fetchRange(url, 0, BLOCK_BYTES).catch(async () => {
    throw await explainFailure(url);
  });
  const servedFrom = response.redirected ? new URL(response.url) : url;
  return { ...(await fileFrom(url, response, onProgress)), servedFrom };
}

/**
 * Where the companion at `path` may be: beside the address of the file and beside that which it
 * was served from, as written and in lower case.
 */
function companionUrls(path: string, url: URL, servedFrom: URL): Set<string> {
  const folders = treePathOf(url).split('/').slice(0, -1);
  const parts = path.split('/');
  const shared = sharedParts(folders, parts);
  if (shared === 0) return new Set();
  const way = parts.slice(shared).join('/');
  const climb = './' + '../'.repeat(folders.length - shared);
  return new Set(
    [url, servedFrom].flatMap((base) =>
      [way, way.toLowerCase()].map((rest) => new URL(climb + encodePath(rest), base).href),
    ),
  );
}

/** Seeks companions on the hosts that gave the file, and on no other. */
export function hostProbe(url: URL, servedFrom = url): Probe {
  const answers = new Map<string, Promise<StoredFile | undefined>>();
  async function ask(path: string) {
    for (const address of companionUrls(path, url, servedFrom)) {
      const place = new URL(address);
      const file = await fetchRange(place, 0, BLOCK_BYTES)
        .then((response) => fileFrom(place, response))
        .catch(() => undefined);
      if (file) return { ...file, path };
    }
    return undefined;
  }
  return (path) => {
    const answer = answers.get(path) ?? ask(path);
    answers.set(path, answer);
    return answer;
  };
}
