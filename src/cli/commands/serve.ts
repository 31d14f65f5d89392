import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { messageOf } from '../../binary/format-error';
import { encodeFragment, type FragmentField } from '../../files/fragment';
import { resolveDrop, type DiskDrop, type DropOptions } from '../../platform/node/locate';
import { EXIT } from '../errors';
import { tell, writeLines } from '../output';
import { createAppServer } from '../server';

/** A fixed port keeps the browser's stored library, which belongs to the address, between runs. */
export const DEFAULT_PORT = 7447;
const LOOPBACK = '127.0.0.1';

/** The build puts the app beside the command's own folder. */
const APP_FOLDER = fileURLToPath(new URL('../app', import.meta.url));

async function listen(server: Server, port: number): Promise<number> {
  server.listen(port, LOOPBACK);
  await once(server, 'listening');
  return (server.address() as AddressInfo).port;
}

function fragmentFor({ request: { path, applied = [] } }: DiskDrop): string {
  const fields: FragmentField[] = [['served', 1]];
  if (path !== '') fields.push(['open', path]);
  for (const file of applied) fields.push(['with', file]);
  return `#${encodeFragment(fields)}`;
}

function openInBrowser(url: string): void {
  const openers: Partial<Record<NodeJS.Platform, string[]>> = {
    darwin: ['open'],
    win32: ['rundll32', 'url.dll,FileProtocolHandler'],
  };
  const [command, ...args] = openers[process.platform] ?? ['xdg-open'];
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', () => tell('No browser could be started; open the address yourself.'))
    .unref();
}

export async function serve(
  path: string | undefined,
  options: DropOptions & { port?: number; open: boolean },
) {
  const target = path ?? options.root;
  const drop = target === undefined ? undefined : await resolveDrop(target, options);
  const server = createAppServer(APP_FOLDER, drop);
  const port = await listen(server, options.port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (options.port === undefined) return listen(server, 0);
    throw new Error(`cannot listen on port ${options.port} (${messageOf(error)})`);
  });
  const url = `http://${LOOPBACK}:${port}/${drop ? fragmentFor(drop) : ''}`;
  await writeLines([url]);
  tell(`Serving ${drop ? drop.root : 'Rigscope'}. Press Ctrl+C to stop.`);
  if (options.open) openInBrowser(url);
  return EXIT.done;
}
