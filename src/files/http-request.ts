import { FormatError } from '../binary/format-error';

/** A link must not make the browser act as the user, or tell the host where it was opened. */
const ANONYMOUS: RequestInit = { credentials: 'omit', referrerPolicy: 'no-referrer' };

const SILENCE_SECONDS = 30;
const BUSY_STATUSES = [429, 502, 503, 504];
const RETRY_SECONDS = [0.5, 2, 5];
const MAX_RETRY_SECONDS = 10;

/** The host as a whole is out of reach for now, which says nothing about any one file. */
export class HostUnavailable extends FormatError {
  constructor(message: string) {
    super(message, {}, 'unreadable');
  }
}

/** `giveUp` frees the connection. */
async function unlessSilent<T>(url: URL, work: Promise<T>, giveUp: () => unknown): Promise<T> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => {
      reject(new HostUnavailable(`${url.host} has sent nothing for ${SILENCE_SECONDS} seconds.`));
      giveUp();
    }, SILENCE_SECONDS * 1000);
  });
  try {
    return await Promise.race([work, silence]);
  } finally {
    clearTimeout(timer);
  }
}

/** An anonymous `fetch` that waits out a busy host, and does not wait for a silent one. */
export async function request(url: URL, init: RequestInit = {}): Promise<Response> {
  for (let attempt = 0; ; attempt++) {
    const controller = new AbortController();
    const answer = fetch(url, { ...ANONYMOUS, ...init, signal: controller.signal });
    const response = await unlessSilent(url, answer, () => controller.abort());
    if (!BUSY_STATUSES.includes(response.status)) return response;
    controller.abort();
    const seconds = Number(response.headers.get('Retry-After')) || RETRY_SECONDS[attempt];
    if (attempt === RETRY_SECONDS.length || seconds > MAX_RETRY_SECONDS) {
      throw new HostUnavailable(`${url.host} is busy (${response.status}). Try again later.`);
    }
    await new Promise((resolve) => setTimeout(resolve, seconds * 1000));
  }
}

export function requestRange(url: URL, offset: number, length: number): Promise<Response> {
  return request(url, { headers: { Range: `bytes=${offset}-${offset + length - 1}` } });
}

/** A response's body, which may be slow but not silent. `onBytes` gets the count so far. */
export function receive(url: URL, response: Response, onBytes?: (count: number) => void) {
  const reader = response.body?.getReader();
  let count = 0;
  let failure: unknown;
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = reader && unlessSilent(url, reader.read(), () => reader.cancel());
      const chunk = await next?.catch((error: unknown) => {
        failure = error;
        throw error;
      });
      if (!chunk?.value) return controller.close();
      onBytes?.((count += chunk.value.length));
      controller.enqueue(chunk.value);
    },
  });
  // Browsers replace the error of a stream with one of their own.
  return new Response(stream).blob().catch((error: unknown) => {
    throw failure ?? error;
  });
}

export async function receiveBytes(url: URL, response: Response): Promise<Uint8Array> {
  return new Uint8Array(await (await receive(url, response)).arrayBuffer());
}

/** The size of the whole file, where the host shows it. */
export function statedSize({ headers }: Response): number | undefined {
  return Number(headers.get('Content-Range')?.split('/')[1]) || undefined;
}

/** What changes when the file does. Other sites may see the date, but often not the tag. */
export function versionOf({ headers }: Response): string | undefined {
  return headers.get('ETag')?.replace(/^W\//, '') ?? headers.get('Last-Modified') ?? undefined;
}
