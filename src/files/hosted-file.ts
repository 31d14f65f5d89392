import { FormatError } from '../binary/format-error';
import { blobSource } from './blob-source';
import { memorySource, type ByteSource } from './byte-source';
import type { StoredFile } from './file-entry';
import type { Probe } from './file-tree';
import { isGitHubFolder, treePathOf } from './hosted-url';
import {
  HostUnavailable,
  receive,
  receiveBytes,
  request,
  requestRange,
  statedSize,
  versionOf,
} from './http-request';
import { BLOCK_BYTES, encodePath, rangeSource } from './http-source';
import { sharedParts } from './paths';

export type DownloadListener = (bytes: number, total: number) => void;

export interface HostedFile extends StoredFile {
  /** The address that answered, after any redirects. */
  servedFrom: URL;
}

/** A model can name thousands of files that are not there. Each find allows more misses. */
const MISSES_ALLOWED = 120;
const MISSES_PER_FIND = 12;

const refusal = (message: string) => new FormatError(message, {}, 'unreadable');

/** A browser hides why a request failed. One that asks to see nothing tells the causes apart. */
async function explainFailure(url: URL): Promise<FormatError> {
  const answer = await request(url, { method: 'HEAD', mode: 'no-cors' }).catch(() => undefined);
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
  if (status === 206) throw refusal(`${url.host} sends only a part of the file.`);
  if (!ok) throw refusal(`${url.host} answered with the error ${status}.`);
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

async function download(url: URL, response: Response, onProgress?: DownloadListener) {
  const total = Number(response.headers.get('Content-Length'));
  const blob = await receive(url, response, (bytes) => onProgress?.(bytes, total)).catch(
    (error: unknown) => {
      throw error instanceof FormatError
        ? error
        : refusal(`The download from ${url.host} broke off.`);
    },
  );
  return blobSource(blob);
}

/** Many hosts hide `Content-Range` from other sites, and a stated length may be a compressed one. */
async function findHiddenSize(url: URL): Promise<number | undefined> {
  const length = Number((await request(url, { method: 'HEAD' })).headers.get('Content-Length'));
  const end = length > 0 ? await requestRange(url, length - 1, 2) : undefined;
  return end?.status === 206 && (await receiveBytes(url, end)).length === 1 ? length : undefined;
}

/** Nothing, if the answer to the first range does not show that ranges can be relied on. */
async function openByRange(url: URL, response: Response): Promise<ByteSource | undefined> {
  const bytes = await receiveBytes(url, response);
  if (/gzip|br|zstd|deflate/.test(response.headers.get('Content-Encoding') ?? '')) return undefined;
  if (bytes.length === statedSize(response)) return memorySource(bytes);
  if (bytes.length !== BLOCK_BYTES) return undefined;
  const size = statedSize(response) ?? (await findHiddenSize(url));
  return size ? rangeSource(url, size, { bytes, version: versionOf(response) }) : undefined;
}

/** Lets a plain request follow one that the browser failed for a reason that it hides. */
function unlessUnavailable(error: unknown): undefined {
  if (error instanceof HostUnavailable) throw error;
  return undefined;
}

/** A browser cannot unpack a range of a file that the host compresses, so that is asked for whole. */
async function openUrl(url: URL, onProgress?: DownloadListener) {
  let response = await requestRange(url, 0, BLOCK_BYTES).catch(unlessUnavailable);
  // An empty file has no first byte to ask for.
  if (response?.status === 416) return { response, source: memorySource(new Uint8Array(0)) };
  if (response?.status === 206) {
    const source = await openByRange(url, response).catch(unlessUnavailable);
    if (source) return { response, source };
    response = undefined;
  }
  response ??= await request(url).catch(unlessUnavailable);
  if (!response) return undefined;
  checkStatus(url, response);
  return { response, source: await download(url, response, onProgress) };
}

/** Nothing, if the browser does not get to see an answer. */
async function fileAt(url: URL, onProgress?: DownloadListener): Promise<HostedFile | undefined> {
  const opened = await openUrl(url, onProgress);
  if (!opened) return undefined;
  const { response, source } = opened;
  await checkContent(url, source);
  return {
    path: treePathOf(url),
    size: source.size,
    origin: 'host',
    servedFrom: response.redirected ? new URL(response.url) : url,
    open: () => Promise.resolve(source),
  };
}

/** A hosted file: by range where the host allows it, and else downloaded whole. */
export async function hostedFile(url: URL, onProgress?: DownloadListener): Promise<HostedFile> {
  if (isGitHubFolder(url)) {
    throw refusal(
      'This is a folder on GitHub, not a file. Use the address of a file in it, or download it (Code, Download ZIP) and drop that here.',
    );
  }
  const file = await fileAt(url, onProgress);
  if (file) return file;
  throw await explainFailure(url);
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
  let missesLeft = MISSES_ALLOWED;
  let outage: HostUnavailable | undefined;
  async function ask(path: string) {
    for (const address of companionUrls(path, url, servedFrom)) {
      if (missesLeft-- <= 0) {
        outage ??= new HostUnavailable(
          `${url.host} lacks so many files that it is asked for no more.`,
        );
      }
      if (outage) throw outage;
      const file = await fileAt(new URL(address)).catch((error: unknown) => {
        if (error instanceof HostUnavailable) throw (outage = error);
      });
      if (!file) continue;
      missesLeft += MISSES_PER_FIND;
      return { ...file, path };
    }
    return undefined;
  }
  return (path) => {
    const answer = answers.get(path) ?? ask(path);
    answers.set(path, answer);
    return answer;
  };
}
