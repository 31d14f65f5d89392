import type { Diagnostic } from '../../asset/model/asset';
import type { FileEntry } from '../../files/file-entry';
import { baseName, extensionOf, foldPath, withoutExtension } from '../../files/paths';
import type { DecodeContext } from '../format';
import { nearestName } from '../shared/nearest-name';
import { fileWithHash } from './hash-index';
import { synonymsOf } from './mod/installed-mods';
import { hashPath } from './path-hash';
import {
  choosePlaceholders,
  fillForWearer,
  fillPlaceholders,
  hasPlaceholders,
} from './placeholders';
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
  ['csv', 'factory'],
  ['inkatlas', 'atlas'],
  ['streamingsector', 'sector'],
]);

const roleOf = (path: string) => ROLES.get(extensionOf(path)) ?? 'resource';

function formsOf(path: string): string[] {
  if (extensionOf(path) !== 'xbm') return [path, `${path}.json`];
  return [path, ...EXPORTED_IMAGES.map((extension) => `${withoutExtension(path)}.${extension}`)];
}

/** Finds and reads the files that one opened file leads to. */
export class Depot {
  /** What fills ArchiveXL's placeholders while an item is resolved. */
  wearer: ReadonlyMap<string, string> = new Map();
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
    const key = `${resource.at.context.file.path}\n${this.nameOf(resource)}`;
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
    return !!(file ?? (await this.fileByHash(hash, path)));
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
    const path = fillForWearer(this.context.files, stated, this.wearer);
    if (!hasPlaceholders(path)) return path;
    const chosen = this.chosenPaths.get(path) ?? choosePlaceholders(this.context, path);
    this.chosenPaths.set(path, chosen);
    return chosen;
  }

  /** What to say of a resource that is not there. */
  describeAbsence(resource: Resource): Pick<Diagnostic, 'severity' | 'code' | 'message'> {
    const inGame = (message: string) =>
      ({ severity: 'info', code: 'base-game-file', message }) as const;
    const path = this.pathOf(resource);
    if (path === undefined)
      return inGame(`no file has the hash ${resource.name}; the game may have it`);
    const namesake = this.context.files.named(path).at(0);
    if (GAME_FOLDERS.test(foldPath(path))) {
      const hint = namesake ? `; the mod has a file of that name at ${namesake.path}` : '';
      return inGame(`the ${roleOf(path)} "${path}" is expected in the game${hint}`);
    }
    const hint = namesake ? `; a file of that name is at ${namesake.path}` : this.nearestFile(path);
    const message = `the mod's own ${roleOf(path)} "${path}" was not found${hint}`;
    return { severity: 'warning', code: 'missing-file', message };
  }

  private nearestFile(path: string): string {
    const extension = extensionOf(path);
    const alike = this.context.files.all().filter((file) => extensionOf(file.path) === extension);
    const nearest = nearestName(
      baseName(path),
      alike.map((file) => baseName(file.path)),
    );
    return nearest?.isClose ? `; the nearest is "${nearest.name}"` : '';
  }

  private nameOf({ name }: Resource): string {
    return this.wearer.size > 0 ? fillPlaceholders(name, this.wearer) : name;
  }

  /** An `.xl` can give a file further paths. */
  private async fileByHash(hash: string, path = ''): Promise<FileEntry | undefined> {
    const { context } = this;
    let file = await fileWithHash(context.files, hash);
    for (const synonym of file ? [] : await synonymsOf(context, path)) {
      file ??= await fileWithHash(context.files, hashPath(synonym));
    }
    return file;
  }

  private remember(file: FileEntry, document: RedDocument | undefined): void {
    this.documents.set(file, document);
    if (document) this.unhashed.push(document);
  }

  private async seek(resource: Resource): Promise<FileEntry | undefined> {
    const { at } = resource;
    const name = this.nameOf(resource);
    const field = at.path || undefined;
    const { files } = this.context;
    await files.indexArchives();
    const path = this.pathOf(resource);
    const paths = path === undefined ? [] : formsOf(path);
    const role = roleOf(path ?? '');
    const named = await at.context.find({ name, role, paths, field, optional: true });
    if (named) return named;

    const file = await this.fileByHash(path === undefined ? name : hashPath(path), path);
    const guess = file ? undefined : this.copyOfGameRig(path);
    const reason = "it is named like the game's rig, which is not here";
    if (guess) return at.context.find({ name, role, paths, guess: { file: guess, reason } });
    // Hundreds of meshes name the same few files of the game. Each counts as missing once.
    if (!file && this.reportedMissing.has(path ?? name)) return undefined;
    if (!file) this.reportedMissing.add(path ?? name);
    const match = file && 'exact';
    at.context.listReference({ name, role, path: file?.path ?? null, match, tried: paths, field });
    if (file) return file;
    const { severity, code, message } = this.describeAbsence(resource);
    at.report(severity, code, message);
    return undefined;
  }

  /** Mods often keep a copy of the game's rig, and without any the parts lie in a heap. */
  private copyOfGameRig(path = ''): FileEntry | undefined {
    const isGameRig = extensionOf(path) === 'rig' && GAME_FOLDERS.test(foldPath(path));
    return isGameRig ? this.context.files.named(path).at(0) : undefined;
  }
}
