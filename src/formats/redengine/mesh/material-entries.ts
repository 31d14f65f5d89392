import { FormatError } from '../../../binary/format-error';
import { ByteCursor } from '../../../binary/struct/byte-cursor';
import { RecordReader } from '../../../binary/struct/record-reader';
import { Budget } from '../../shared/budget';
import { readCr2w } from '../cr2w/read-cr2w';
import type { Property } from '../property';

export interface MaterialEntry {
  entry: Property;
  isLocal: boolean;
  /** A material instance if it is local, and otherwise the reference to one. */
  target?: Property;
}

/** The local buffer is a run of whole CR2W files. A dump has them read already. */
async function readLocalMaterials(local: Property): Promise<(Property | undefined)[]> {
  if (local.get('materials').exists) return local.get('materials').items();
  const { context } = local;
  const headers = local.get('rawDataHeaders').items();
  const buffer = context.attempt('the local materials', () => local.get('rawData').buffer());
  if (!buffer) return headers.map(() => undefined);

  const files = buffer.tree.list('materials');
  const budget = new Budget('material data', buffer.bytes.length * 2);
  const materials: (Property | undefined)[] = [];
  // Headers may share one file.
  const byOffset = new Map<number, Property>();
  const readAt = async (offset: number, size: number) => {
    const tree = files.group('', 'CR2W');
    const bytes = new ByteCursor(buffer.bytes).fork(offset).take(size);
    budget.spend(size);
    const { root } = await readCr2w(context, RecordReader.over(bytes, tree, offset));
    byOffset.set(offset, root);
    return root;
  };
  for (const header of headers) {
    try {
      const offset = header.get('offset').count();
      materials.push(byOffset.get(offset) ?? (await readAt(offset, header.get('size').count())));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      header.report('warning', error.code, `a local material could not be read: ${error.message}`);
      materials.push(undefined);
    }
  }
  return materials;
}

/** A mesh's material entries by name, each with what its index leads to. */
export async function readMaterialEntries(mesh: Property): Promise<Map<string, MaterialEntry>> {
  const buffered = await readLocalMaterials(mesh.get('localMaterialBuffer'));
  const local = buffered.length > 0 ? buffered : mesh.get('localMaterialInstances').items();
  const external = mesh.get('externalMaterials').items();
  const preloadedLocal = mesh.get('preloadLocalMaterialInstances').items();
  const preloadedExternal = mesh.get('preloadExternalMaterials').items();
  if (local.length + external.length > 0 && preloadedLocal.length + preloadedExternal.length > 0) {
    const message = 'the mesh has both preloaded and plain material lists; the game reads one kind';
    mesh.get('materialEntries').report('warning', 'mixed-material-lists', message);
  }

  const entries = new Map<string, MaterialEntry>();
  for (const entry of mesh.get('materialEntries').items()) {
    const name = entry.get('name').text();
    const index = entry.get('index').number();
    const isLocal = entry.get('isLocalInstance').flag();
    const [plain, preloaded] = isLocal ? [local, preloadedLocal] : [external, preloadedExternal];
    const list = plain.length > 0 ? plain : preloaded;
    if (!(index in list)) {
      const kind = isLocal ? 'local' : 'external';
      const message = `the entry "${name}" has index ${index}, but there are ${list.length} ${kind} materials`;
      entry.report('error', 'material-index', message);
    }
    if (!entries.has(name)) entries.set(name, { entry, isLocal, target: list[index] });
  }
  return entries;
}
