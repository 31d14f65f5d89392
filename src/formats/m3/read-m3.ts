import { FormatError } from '../../binary/format-error';
import { vector } from '../../binary/struct/composites';
import { u16 } from '../../binary/struct/scalars';
import type { DecodeContext } from '../format';
import { ChunkTree } from './chunk-tree';
import { Container, type RecordOf, type StoredRecord } from './container';
import type { Description, Members } from './layout/description';
import type { ChunkReference, reference } from './layout/fields';
import { Division, Model } from './layout/model';
import { vertexFormat, type VertexFormat } from './layout/vertex';

type ModelMembers = typeof Model.members;

/** The members of the model that lead to a chunk. */
export type ListName = {
  [K in keyof ModelMembers]: ReturnType<
    Extract<ModelMembers[K], (...scope: never[]) => unknown>
  > extends ReturnType<typeof reference> | undefined
    ? K
    : never;
}[keyof ModelMembers];

const NO_CHUNK: ChunkReference = { count: 0, entry: 0 };
const TRIANGLE = vector(u16, 3);

/** An opened `.m3` or `.m3a`. */
export class M3File {
  division?: RecordOf<typeof Division>;
  readonly vertexFormat: VertexFormat;

  constructor(
    readonly context: DecodeContext,
    readonly container: Container,
    readonly model: RecordOf<typeof Model>,
  ) {
    this.vertexFormat = vertexFormat(model.get('vertexFlags'));
  }

  reference(name: ListName): ChunkReference {
    return (this.model.get(name) as ChunkReference | undefined) ?? NO_CHUNK;
  }

  /** One of the model's lists. A damaged list, or one of an unknown version, is empty. */
  list<M extends Members>(name: ListName, type: Description<M>): StoredRecord<M>[] {
    const listed = this.reference(name);
    if (listed.count === 0) return [];
    const read = () => this.container.records(listed, type);
    return this.context.attempt(`the list "${name}"`, read) ?? [];
  }
}

function nameLists(file: M3File, tree: ChunkTree): void {
  const { container, model, context } = file;
  const { references } = Model.layout({ version: model.version, isBeta: container.isBeta });
  for (const name of references) {
    const element = name === 'vertices' ? file.vertexFormat.field : undefined;
    tree.name(name, file.reference(name as ListName), element);
  }
  const readDivision = () => container.record(file.reference('divisions'), Division);
  const division = (file.division = context.attempt('the mesh', readDivision));
  if (!division) return;
  tree.name('regions', division.get('regions'));
  tree.name('batches', division.get('batches'));
  tree.name('triangles', division.get('triangles'), TRIANGLE);
}

export async function readM3(context: DecodeContext): Promise<M3File> {
  const container = new Container(await context.reader());
  if (container.lostChunks > 0) {
    const message = `the file is cut short: the last ${container.lostChunks} chunks are lost`;
    context.report('warning', 'damaged', message, { field: 'header.chunkCount' });
  }
  const tree = new ChunkTree(container, context.tree);
  try {
    tree.name('model', container.modelReference);
    const model = container.record(container.modelReference, Model);
    if (!model) throw new FormatError('expected a model, found none', { field: 'header.model' });
    const file = new M3File(context, container, model);
    nameLists(file, tree);
    return file;
  } finally {
    tree.addUnnamedChunks();
  }
}
