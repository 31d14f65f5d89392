import type { Material } from '../../../../asset/model/material';
import { compareOverlay, type FileEntry } from '../../../../files/file-entry';
import { filesWhere } from '../../../../files/lookup';
import type { DecodeContext } from '../../../format';
import type { TextureSet } from '../../companions/textures';
import { peekScript } from '../scripts/lines';
import { shaderMaterial } from './shader-material';
import { readShaderScript, shaderKey, shaderKeysIn } from './shader-script';

/** A game has megabytes of scripts, so their names are kept from one opening to the next. */
const keysByScript = new WeakMap<FileEntry, Promise<string[]>>();

function keysOf(script: FileEntry): Promise<string[]> {
  const keys = keysByScript.get(script) ?? peekScript(script).then(shaderKeysIn);
  keysByScript.set(script, keys);
  return keys;
}

/** The shaders of all the scripts in the drop. Only a script that is used is parsed. */
export class ShaderLibrary {
  private index?: Promise<Map<string, FileEntry>>;

  constructor(
    private readonly context: DecodeContext,
    private readonly textures: TextureSet,
  ) {}

  /** The material of that name, if a script defines it. */
  async material(name: string): Promise<Material | undefined> {
    const key = shaderKey(name);
    const script = key === '' ? undefined : (await (this.index ??= this.indexScripts())).get(key);
    const shader = script && (await this.context.read(script, readShaderScript))?.get(key);
    if (!shader) return undefined;
    const reference = { name, role: 'shader', path: script.path, tried: [] };
    this.context.listReference({ ...reference, match: 'exact' });
    return shaderMaterial(shader, this.textures);
  }

  private async indexScripts(): Promise<Map<string, FileEntry>> {
    const found = await filesWhere(this.context.files, (path) => path.endsWith('.shader'));
    const applied = await this.context.takeApplied(({ id }) => id === 'shader');
    const weakestFirst = [...found.toSorted((a, b) => compareOverlay(b, a)), ...applied];
    const index = new Map<string, FileEntry>();
    for (const script of weakestFirst) {
      for (const key of await keysOf(script)) index.set(key, script);
    }
    return index;
  }
}
