import { once } from 'node:events';
import { createServer } from 'node:http';
import sirv from 'sirv';
import type { Drop } from '../fixtures/open';
import { CONTENT_POLICY } from '../src/cli/content-policy';

export const APP_PATH = '/some/sub-path/';

/** A static host on loopback. It has the files, and the app under a sub-path with a strict policy. */
export async function startHost(
  files: Drop,
  { cors = true, ranges = true, showsRange = true } = {},
) {
  const serveApp = sirv('dist/app', { dev: true });
  const host = {
    url: '',
    bytesSent: 0,
    cookies: [],
    stop: () => server.close().closeAllConnections(),
  };
  const server = createServer((request, response) => {
    const path = decodeURIComponent(request.url);
    if (request.headers.cookie) host.cookies.push(request.headers.cookie);
    if (path.startsWith(APP_PATH) && !(path.slice(1) in files)) {
      request.url = path.slice(APP_PATH.length - 1);
      return serveApp(request, response.setHeader('Content-Security-Policy', CONTENT_POLICY));
    }
    if (cors) response.setHeader('Access-Control-Allow-Origin', '*');
    if (showsRange) response.setHeader('Access-Control-Expose-Headers', 'Content-Range');
    if (path.endsWith('.js')) response.setHeader('Content-Type', 'text/javascript');
    if (!(path.slice(1) in files)) return response.writeHead(404).end();

    const whole = Buffer.from(files[path.slice(1)]);
    const [, from, to] = (ranges && /(\d+)-(\d+)/.exec(request.headers.range ?? '')) || [];
    const body = from ? whole.subarray(Number(from), Number(to) + 1) : whole;
    if (from)
      response.setHeader(
        'Content-Range',
        `bytes ${from}-${Number(from) + body.length - 1}/${whole.length}`,
      );
    if (request.method !== 'HEAD') host.bytesSent += body.length;
    response.writeHead(from ? 206 : 200, { 'Content-Length': body.length }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host.url = `http://127.0.0.1:${server.address().port}`;
  return host;
}
