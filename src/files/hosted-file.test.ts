import { once } from 'node:events';
import { createServer } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createFileTree } from '../engine/create-file-tree';
import { openAsset } from '../engine/open-asset';
import { addMount } from '../engine/service/mounts';
import { readAll } from './byte-source';
import { hostedFile } from './hosted-file';
import { fileUrl } from './hosted-url';

const BODY = Buffer.from(new Uint8Array(100_000).map((_, i) => (i * i) >> 7));
let server;

async function startHost(answer) {
  server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return new URL(`http://127.0.0.1:${server.address().port}/mod/a.obj`);
}

function sendRange(request, response, body, { most = Infinity, showsRange = true } = {}) {
  const [, from, to] = (/(\d+)-(\d+)/.exec(request.headers.range) ?? []).map(Number);
  if (from === undefined) return response.end(body);
  const part = body.subarray(from, Math.min(to + 1, from + most));
  const range = `bytes ${from}-${from + part.length - 1}/${body.length}`;
  response.writeHead(206, showsRange ? { 'Content-Range': range } : {}).end(part);
}

async function openHosted(url) {
  const files = createFileTree();
  const [{ path }] = await addMount(files, { kind: 'url', url: url.href });
  return (await openAsset(files, { path })).asset;
}

afterEach(() => {
  vi.useRealTimers();
  server?.close().closeAllConnections();
});

describe('hosts', () => {
  let refusals = 0;
  it.each([
    [
      'compresses',
      (request, response) =>
        sendRange(request, response.setHeader('Content-Encoding', 'gzip'), gzipSync(BODY)),
    ],
    [
      'cuts ranges short',
      (request, response) => sendRange(request, response, BODY, { most: 40_000 }),
    ],
    [
      'cuts them and hides it',
      (request, response) => sendRange(request, response, BODY, { most: 900, showsRange: false }),
    ],
    [
      'is busy at first',
      (request, response) =>
        refusals++ < 2
          ? response.writeHead(429, { 'Retry-After': '0.01' }).end()
          : sendRange(request, response, BODY),
    ],
  ])('reads the whole file from one that %s', async (_, answer) => {
    const file = await hostedFile(await startHost(answer));
    expect(BODY.equals(await readAll(await file.open()))).toBe(true);
  });

  it('notices a file that changes between ranges', async () => {
    let version = 0;
    const url = await startHost((request, response) =>
      sendRange(request, response.setHeader('ETag', `"${version++}"`), BODY),
    );
    await expect(readAll(await (await hostedFile(url)).open())).rejects.toThrow(
      /different file now/,
    );
  });

  it('gives up on a silent one', async () => {
    const url = await startHost(() => undefined);
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const outcome = expect(hostedFile(url)).rejects.toThrow(/sent nothing for 30 seconds/);
    await vi.advanceTimersByTimeAsync(30_000);
    await outcome;
  });

  it.each([
    [404, /asked for no more/],
    [503, /is busy/],
  ])('soon stops asking for companions after %i, and says why', async (status, reason) => {
    const libraries = Array.from({ length: 500 }, (_, i) => `mtllib ${i}.mtl\n`).join('');
    let requests = 0;
    const url = await startHost((request, response) => {
      requests++;
      if (request.url.endsWith('.obj')) response.end(`${libraries}v 0 0 0\nf 1 1 1`);
      else response.writeHead(status, { 'Retry-After': '0.01' }).end();
    });
    const { diagnostics } = await openHosted(url);
    expect(diagnostics.find(({ code }) => code === 'unreadable').message).toMatch(reason);
    expect(requests).toBeLessThan(130);
  });

  it('reads GitHub addresses, and says that a folder is no file', async () => {
    expect(fileUrl('https://www.github.com/a/b/tree/main/c.obj').href).toBe(
      'https://raw.githubusercontent.com/a/b/main/c.obj',
    );
    const fetched = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('no network'));
    await expect(hostedFile(fileUrl('https://github.com/a/b/tree/v1.2/models'))).rejects.toThrow(
      /folder/,
    );
    expect(fetched).not.toHaveBeenCalled();
    fetched.mockRestore();
  });
});
