import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import sirv from 'sirv';
import { SERVED_FILES, SERVED_LISTING, SERVED_STAMPS, type ServedListing } from '../files/served';
import { staysInside, type DiskFile } from '../platform/node/disk';
import type { DiskDrop } from '../platform/node/locate';
import { CONTENT_POLICY } from './content-policy';

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** A dropped file is data. If a browser is sent straight to one, nothing in it may run. */
const FILE_HEADERS = {
  'Content-Type': 'application/octet-stream',
  'Content-Security-Policy': 'sandbox',
  'Accept-Ranges': 'bytes',
  'Cache-Control': 'no-store',
};

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain' }).end(`${reason}\n`);
}

/** The one range that a header asks for; null if it lies outside; nothing to send it all. */
function parseRange(header: string | undefined, size: number) {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? ['', '', ''];
  if (from === '' && to === '') return undefined;
  const start = from === '' ? Math.max(0, size - Number(to)) : Number(from);
  const end = from === '' || to === '' ? size - 1 : Math.min(Number(to), size - 1);
  return start <= end ? { start, end } : null;
}

async function sendFile(request: IncomingMessage, response: ServerResponse, location: string) {
  const { size } = await stat(location);
  const range = parseRange(request.headers.range, size);
  if (range === null) {
    response.writeHead(416, { 'Content-Range': `bytes */${size}` }).end();
    return;
  }
  response.writeHead(range ? 206 : 200, {
    ...FILE_HEADERS,
    'Content-Length': range ? range.end - range.start + 1 : size,
    ...(range && { 'Content-Range': `bytes ${range.start}-${range.end}/${size}` }),
  });
  if (request.method === 'HEAD') response.end();
  else await pipeline(createReadStream(location, range), response);
}

/**
 * Serves the built app and, if there is one, a drop. A file is given out only if the drop's listing
 * has it, so no request can spell a way to any other.
 */
export function createAppServer(appFolder: string, drop?: DiskDrop): Server {
  const serveApp = sirv(appFolder, { dev: true });
  let listed: Map<string, DiskFile> | undefined;

  async function refreshListing(from: DiskDrop): Promise<Map<string, DiskFile>> {
    return (listed = new Map((await from.list()).map((file) => [file.path, file])));
  }

  async function findFile(from: DiskDrop, path: string): Promise<DiskFile | undefined> {
    const file = (listed ?? (await refreshListing(from))).get(path);
    if (!file) return undefined;
    // The file may have become a link since it was listed.
    if (await staysInside(from.root, file.location)) return file;
    return (await from.named()).find((named) => named.path === path);
  }

  async function stampOf(from: DiskDrop, path: string): Promise<string> {
    const file = await findFile(from, path);
    const stats = file && (await stat(file.location).catch(() => undefined));
    return `${stats?.size}:${stats?.mtimeMs}`;
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Any other name means that a web page has pointed its own domain at this machine.
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) return refuse(response, 403, 'Wrong host');
    if (request.method !== 'GET' && request.method !== 'HEAD') {
      return refuse(response, 405, 'Only GET and HEAD are served');
    }
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('Cross-Origin-Resource-Policy', 'same-origin');

    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://localhost');
    const path = pathname.slice(1);
    if (drop && path === SERVED_LISTING) {
      const files = [...(await refreshListing(drop)).values()];
      const listing: ServedListing = files.map(({ path, size }) => ({ path, size }));
      response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
      response.end(JSON.stringify(listing));
    } else if (drop && path === SERVED_STAMPS) {
      const stamps = await Promise.all(
        searchParams.getAll('path').map((file) => stampOf(drop, file)),
      );
      response.writeHead(200, { 'Content-Type': 'text/plain', 'Cache-Control': 'no-store' });
      response.end(stamps.join());
    } else if (drop && path.startsWith(SERVED_FILES)) {
      const file = await findFile(drop, decodeURIComponent(path.slice(SERVED_FILES.length)));
      if (file) await sendFile(request, response, file.location);
      else refuse(response, 404, 'Not found');
    } else {
      response.setHeader('Content-Security-Policy', CONTENT_POLICY);
      serveApp(request, response);
    }
  }

  return createServer((request, response) => {
    handle(request, response).catch(() => {
      if (response.headersSent) response.destroy();
      else refuse(response, 400, 'Bad request');
    });
  });
}
