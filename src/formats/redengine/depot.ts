import type { FileEntry } from '../../files/file-entry';
import { extensionOf, foldPath, withoutExtension } from '../../files/paths';
import type { DecodeContext } from '../format';
import { fileWithHash } from './hash-index';
import { hashPath } from './path-hash';
import { choosePlaceholders, fillPlaceholders, hasPlaceholders } from './placeholders';
import type { Property, RedDocument, Resource } from './property';
import { readDocument } from './read-document';

const GAME_FOLDERS = /^(base|ep1|engine|dlc|test)\//;
/** What WolvenKit exports a texture as. */
const EXPORTED_IMAGES = ['png', 'dds', 'tga'];

const ROLES = new Map([
  ['xbm', 'texture'],
  ['mesh', 'mesh'],
  ['mi', 'material'],
  ['mt', 'material template'],
  ['remt', 'material template'],
  ['mlsetup', 'multilayer setup'],
  ['mlmask', 'multilayer mask'],
  ['mltemplate', 'layer template'],
  ['rig', 'rig'],
  ['anims', 'animation set'],
  ['app', 'appearance file'],
  ['ent', 'entity'],
]);

function formsOf(path: string): string[] {
  if (extensionOf(path) !== 'xbm') return [path, `${path}.json`];
  return [path, ...EXPORTED_IMAGES.map((extension) => `${withoutExtension(path)}.${extension}`)];
}

/** Finds and reads the files that one opened file leads to. */
export class Depot {
  private readonly findings = new Map<string, FileEntry | undefined>();
  private readonly reportedMissing = new Set<string>();
  private readonly chosenPaths = new Map<string, string>();
  /** Names for hashed references, from the import lists of the documents read so far. */
  private readonly pathsByHash = new Map<string, string>();
  private readonly unhashed: RedDocument[] = [];
  private readonly documents = new Map<FileEntry, RedDocument | undefined>();

  constructor(
    readonly context: DecodeContext,
    opened?: RedDocument,
  ) {
    if (opened) this.remember(context.file, opened);
  }

  /** Seeks the file and lists the reference. An embedded resource has no file. */
  async find(resource: Resource | undefined): Promise<FileEntry | undefined> {
    if (!resource || resource.embedded) return undefined;
    const key = `${resource.at.context.file.path}\n${resource.name}`;
    if (!this.findings.has(key)) this.findings.set(key, await this.seek(resource));
    return this.findings.get(key);
  }

  /** Whether the resource is there. Nothing is listed or reported. */
  async has(resource: Resource | undefined): Promise<boolean> {
    if (!resource || resource.embedded) return !!resource;
    const path = this.pathOf(resource);
    const paths = path === undefined ? [] : formsOf(path);
    const { file } = await this.context.peek({ paths, optional: true });
    const hash = path === undefined ? resource.name : hashPath(path);
    return !!(file ?? (await fileWithHash(this.context.files, hash)));
  }

  /** The root of the resource, if it is there and of one of these classes. */
  async load(resource: Resource | undefined, ...classes: string[]): Promise<Property | undefined> {
    const file = await this.find(resource);
    const root = file ? await this.read(file) : resource?.embedded;
    if (!resource || !root || classes.includes(root.type)) return root;
    const message = `"${resource.name}" is a ${root.type}, but a ${classes.join(' or ')} is needed`;
    resource.at.report('error', 'wrong-resource-class', message);
    return undefined;
  }

  async read(file: FileEntry): Promise<Property | undefined> {
    if (!this.documents.has(file)) this.remember(file, await this.context.read(file, readDocument));
    return this.documents.get(file)?.root;
  }

  /** The depot path that a reference stands for, as far as that is known. */
  pathOf({ name, isHash }: Resource): string | undefined {
    if (isHash) {
      for (const { imports } of this.unhashed.splice(0)) {
        for (const known of imports) this.pathsByHash.set(hashPath(known.name), known.name);
      }
    }
    const stated = isHash ? this.pathsByHash.get(name) : name;
    if (stated === undefined) return undefined;
    const path = fillPlaceholders(stated, new Map());
    if (!hasPlaceholders(path)) return path;
    const chosen = this.chosenPaths.get(path) ?? choosePlaceholders(this.context, path);
    this.chosenPaths.set(path, chosen);
    return chosen;
  }

  private remember(file: FileEntry, document: RedDocument | undefined): void {
    this.documents.set(file, document);
    if (document) this.unhashed.push(document);
  }

  private async seek(resource: Resource): Promise<FileEntry | undefined> {
    const { name, at } = resource;
    const { files } = this.context;
    await files.indexArchives();
    const path = this.pathOf(resource);
    const paths = path === undefined ? [] : formsOf(path);
    const role = ROLES.get(extensionOf(path ?? '')) ?? 'resource';
    const named = await at.context.find({ name, role, paths, optional: true });
    if (named) return named;

    const file = await fileWithHash(files, path === undefined ? name : hashPath(path));
    const guess = file ? undefined : this.copyOfGameRig(path);
    const reason = "it is named like the game's rig, which is not here";
    if (guess) return at.context.find({ name, role, paths, guess: { file: guess, reason } });
    // Hundreds of meshes name the same few files of the game. Each counts as missing once.
    if (!file && this.reportedMissing.has(path ?? name)) return undefined;
    if (!file) this.reportedMissing.add(path ?? name);
    const match = file && 'exact';
    at.context.listReference({ name, role, path: file?.path ?? null, match, tried: paths });
    if (!file) this.reportMissing(resource, role, path);
    return file;
  }

  /** Mods often keep a copy of the game's rig, and without any the parts lie in a heap. */
  private copyOfGameRig(path = ''): FileEntry | undefined {
    const isGameRig = extensionOf(path) === 'rig' && GAME_FOLDERS.test(foldPath(path));
    return isGameRig ? this.context.files.named(path).at(0) : undefined;
  }

  private reportMissing({ name, at }: Resource, role: string, path: string | undefined): void {
    if (path === undefined) {
      at.report('info', 'base-game-file', `no file has the hash ${name}; the game may have it`);
      return;
    }
    const namesake = this.context.files.named(path).at(0);
    if (GAME_FOLDERS.test(foldPath(path))) {
      const hint = namesake ? `; the mod has a file of that name at ${namesake.path}` : '';
      at.report('info', 'base-game-file', `the ${role} "${path}" is expected in the game${hint}`);
    } else {
      const hint = namesake ? `; a file of that name is at ${namesake.path}` : '';
      at.report('warning', 'missing-file', `the mod's own ${role} "${path}" was not found${hint}`);
    }
  }
}
