import { normalizePath, percentDecoded } from './paths';

const GITHUB_HOST = /^(www\.)?github\.com$/;
const GITHUB_PAGE = /^\/([^/]+\/[^/]+)\/(?:blob|raw|tree)\/(.+)$/;

/** A repository, a branch or a folder. GitHub also takes `tree` for a file, which has an extension. */
export function isGitHubFolder({ host, pathname }: URL): boolean {
  const [, , repository, kind, , ...path] = pathname.split('/');
  if (!GITHUB_HOST.test(host) || !repository) return false;
  return !kind || (kind === 'tree' && !/[^/]\.\w*[a-z]\w*$/i.test(path.join('/')));
}

/** The address to fetch for what a user wrote. It throws a plain message if there is none. */
export function fileUrl(text: string, base?: string): URL {
  const url = URL.canParse(text, base) ? new URL(text, base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol)) throw new Error(`"${text}" is not a web address.`);
  url.username = url.password = url.hash = '';
  if (isGitHubFolder(url)) return url;
  const [, repository, path] = (GITHUB_HOST.test(url.host) && GITHUB_PAGE.exec(url.pathname)) || [];
  return path ? new URL(`https://raw.githubusercontent.com/${repository}/${path}`) : url;
}

/** Where a hosted file lies in the tree: in a folder that is named after its host. */
export function treePathOf(url: URL): string {
  return `${url.host}/${normalizePath(percentDecoded(url.pathname)) || 'index'}`;
}
