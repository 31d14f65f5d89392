import { normalizePath, percentDecoded } from './paths';

const GITHUB_PAGE = /^\/([^/]+\/[^/]+)\/(?:blob|raw|tree)\/(.+)$/;

/** The address to fetch for what a user wrote. It throws a plain message if there is none. */
export function fileUrl(text: string, base?: string): URL {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${text}" is not a web address.`);
  url.username = url.password = url.hash = '';
  const [, repository, path] = (url.host === 'github.com' && GITHUB_PAGE.exec(url.pathname)) || [];
  return path ? new URL(`https://raw.githubusercontent.com/${repository}/${path}`) : url;
}

/** Where a hosted file lies in the tree: in a folder that is named after its host. */
export function treePathOf(url: URL): string {
  return `${url.host}/${normalizePath(percentDecoded(url.pathname)) || 'index'}`;
}
