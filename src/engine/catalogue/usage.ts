import type { RefsReport, Use, User } from '../../api/types';
import type { FileEntry } from '../../files/file-entry';
import { foldPath, withoutExtension } from '../../files/paths';
import type { Catalogue } from './catalogue';
import type { CatalogueEntry, Link, Mention } from './entry';
import { keysOfFile, lastWord, nameIndexOf, nameKey } from './name-index';

/** The links that lead from an entry's own file to the one at `index`, innermost first. */
function chainTo(links: Link[], index: number): Link[] {
  const chain = [links[index]];
  // A file is listed just before those that it names, so the nearest earlier link led to it.
  for (let at = index - 1; at >= 0; at--) {
    if (links[at].path === chain[chain.length - 1].from) chain.push(links[at]);
  }
  return chain;
}

function mentionsOf(
  catalogue: Catalogue,
  { path, mentions = [] }: CatalogueEntry,
  keys?: string[],
) {
  const from = catalogue.files.known(path);
  const names = nameIndexOf(catalogue.files);
  return mentions.flatMap((mention) => {
    const text = mention.text.toLowerCase();
    if (!from || (keys && !keys.some((key) => text.includes(key)))) return [];
    return names.resolve(mention.text, from).map((file) => ({ file, mention }));
  });
}

/** The files that an entry refers to or mentions. */
export function filesNamedBy(catalogue: Catalogue, entry: CatalogueEntry): string[] {
  const linked = (entry.links ?? []).flatMap(({ path }) => path ?? []);
  return linked.concat(mentionsOf(catalogue, entry).map(({ file }) => file.path));
}

function usesOf(catalogue: Catalogue, entry: CatalogueEntry): Use[] {
  const { links = [] } = entry;
  const uses = links.map(({ from = entry.path, name, role, path, field, isGuess }): Use => {
    return { file: path, name, role, from, field, certain: !isGuess };
  });
  const known = new Set(links.map(({ path }) => path));
  for (const { file, mention } of mentionsOf(catalogue, entry)) {
    if (known.has(file.path)) continue;
    known.add(file.path);
    const { text: name, ...site } = mention;
    uses.push({ file: file.path, name, from: entry.path, ...site, certain: false });
  }
  return uses;
}

/** Users as a tree, in which each lies below the file through which it reaches the used one. */
class UserTree {
  private readonly below = new Map<string, { user: User; tree: UserTree }>();

  constructor(private readonly via: string[] = []) {}

  has(file: string): boolean {
    return [...this.below.values()].some(({ user, tree }) => user.file === file || tree.has(file));
  }

  add(user: Omit<User, 'via'>): UserTree {
    const key = `${user.file}\n${user.field}`;
    const branch = this.below.get(key) ?? {
      user: { ...user, via: this.via },
      tree: new UserTree([...this.via, user.file]),
    };
    this.below.set(key, branch);
    return branch.tree;
  }

  addMention(file: string, { text, ...site }: Mention): void {
    if (!this.has(file)) this.add({ file, ...site, certain: false });
  }

  /** Each user is followed by those that use it. Certain ones come first. */
  list(): User[] {
    return [...this.below.values()]
      .sort(
        ({ user: a }, { user: b }) =>
          Number(b.certain) - Number(a.certain) ||
          Number(a.file > b.file) - Number(a.file < b.file),
      )
      .flatMap(({ user, tree }) => [user, ...tree.list()]);
  }
}

function usersOf(catalogue: Catalogue, used: FileEntry): User[] {
  const users = new UserTree();
  const records: { name: string; script: string; tree: UserTree }[] = [];
  for (const { path, links = [] } of catalogue.entries.values()) {
    for (let index = 0; index < links.length && path !== used.path; index++) {
      if (links[index].path !== used.path) continue;
      let tree = users;
      let certain = true;
      for (const { from = path, field, role, isGuess, within } of chainTo(links, index)) {
        certain &&= !isGuess;
        tree = tree.add({ file: from, field, role, certain });
        if (within) records.push({ name: withoutExtension(foldPath(within)), script: from, tree });
      }
    }
  }

  const keys = keysOfFile(used.path);
  const recordKeys = [...new Set(records.map(({ name }) => nameKey(name)))];
  for (const entry of catalogue.entries.values()) {
    if (!entry.mentions) continue;
    // A map names a shader, and only through that the image.
    for (const mention of recordKeys.length > 0 ? entry.mentions : []) {
      const text = mention.text.toLowerCase();
      if (!recordKeys.some((key) => text.includes(key))) continue;
      const word = withoutExtension(foldPath(lastWord(text)));
      const record = records.find(({ name, script }) => name === word && script !== entry.path);
      record?.tree.addMention(entry.path, mention);
    }
    const direct = mentionsOf(catalogue, entry, keys).find(({ file }) => file === used);
    if (direct) users.addMention(entry.path, direct.mention);
  }
  return users.list();
}

/** What a file uses and what uses it, as far as the catalogue has come. */
export function refsOf(catalogue: Catalogue, file: FileEntry): RefsReport {
  const entry = catalogue.entries.get(file.path);
  return { uses: entry ? usesOf(catalogue, entry) : [], usedBy: usersOf(catalogue, file) };
}
