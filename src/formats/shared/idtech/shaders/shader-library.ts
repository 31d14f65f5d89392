import type { Material } from '../../../../asset/model/material';
import { belongTogether, compareOverlay, type FileEntry } from '../../../../files/file-entry';
import { filesWhere } from '../../../../files/listing';
import { withoutExtension } from '../../../../files/paths';
import type { DecodeContext } from '../../../format';
import { imagePaths, type TextureSet } from '../../companions/textures';
import { shaderMaterial } from './shader-material';
import { outlineOfScript, readShaderScript, shaderKey, type Shader } from './shader-script';

interface Script {
  file: FileEntry;
  keys: ReadonlyMap<string, unknown>;
}

function matPaths(name: string): string[] {
  return [`${withoutExtension(name)}.mat`, `${name}.mat`].flatMap((path) => [path, `./${path}`]);
}

/** The shaders of all the scripts in the drop. Only a script that is used is read. */
export class ShaderLibrary {
  private scripts?: Promise<Script[]>;
  private applied: FileEntry[] = [];

  constructor(
    private readonly context: DecodeContext,
    private readonly textures: TextureSet,
  ) {}

  /** The material of that name, if a script defines it. The name lies at `field` of `user`. */
  async material(name: string, user = this.context, field?: string): Promise<Material | undefined> {
    const shader = await this.find(name, user, field);
    return shader && shaderMaterial(shader, this.textures);
  }

  /** The same, as its script has it. */
  async find(name: string, user = this.context, field?: string): Promise<Shader | undefined> {
    return (await this.fromScript(name, user, field)) ?? this.fromMaterialFile(name);
  }

  /** Whether the name leads to a shader or an image. Nothing is listed or reported. */
  async resolves(name: string): Promise<boolean> {
    if (await this.scriptOf(name)) return true;
    const paths = [...imagePaths(name), ...imagePaths(withoutExtension(name)), ...matPaths(name)];
    return !!(await this.context.peek({ paths, optional: true })).file;
  }

  private async scriptOf(name: string): Promise<FileEntry | undefined> {
    const key = shaderKey(name);
    if (key === '') return undefined;
    const scripts = await (this.scripts ??= this.listScripts());
    return scripts.findLast(({ keys }) => keys.has(key))?.file;
  }

  private async fromScript(
    name: string,
    user: DecodeContext,
    field?: string,
  ): Promise<Shader | undefined> {
    const { context } = this;
    const script = await this.scriptOf(name);
    if (!script) return undefined;
    if (belongTogether(script, context.file) || this.applied.includes(script)) {
      const { path } = script;
      user.listReference({ name, role: 'shader', path, match: 'exact', tried: [], field });
    } else {
      // A script of another drop only fills a gap.
      const own = await context.peek({ paths: imagePaths(name), optional: true });
      if (own.file && belongTogether(own.file, context.file)) return undefined;
      const guess = { file: script, reason: 'it defines this shader, but came separately' };
      const request = { name, role: 'shader', paths: [], optional: true, guess };
      if ((await context.find(request)) !== script) return undefined;
    }
    return (await context.read(script, readShaderScript))?.get(shaderKey(name));
  }

  /** FTE keeps the body of one shader in a file that is named after it. */
  private async fromMaterialFile(name: string): Promise<Shader | undefined> {
    const { context } = this;
    const request = { name, role: 'shader', paths: matPaths(name), optional: true };
    // Asking a host would cost requests for every material, and few games have these files.
    if (name === '' || request.paths.every((path) => context.files.named(path).length === 0)) {
      return undefined;
    }
    const file = await context.find(request);
    const shader = file && (await context.read(file, readShaderScript))?.get('');
    return shader && { ...shader, name };
  }

  /** The weakest first. */
  private async listScripts(): Promise<Script[]> {
    const found = await filesWhere(this.context.files, (path) => path.endsWith('.shader'));
    this.applied = await this.context.takeApplied(({ id }) => id === 'shader');
    const isOwn = (script: FileEntry) => Number(belongTogether(script, this.context.file));
    found.sort((a, b) => isOwn(a) - isOwn(b) || compareOverlay(b, a));
    return Promise.all(
      [...found, ...this.applied].map(async (file) => {
        return { file, keys: (await outlineOfScript(file)).indices };
      }),
    );
  }
}
