import type { Image } from '../../asset/image';
import { flatHierarchy, outlineSource, type OutlineSource } from '../../asset/outline';
import type { TableChoice } from '../../asset/table';
import { imageThumbnail } from '../../asset/thumbnail';
import { FormatError } from '../../binary/format-error';
import { treeToJson } from '../../binary/tree-json';
import type { NodeRef } from '../../binary/tree-node';
import { refToId } from '../../binary/tree-path';
import { fieldAtOffset, fieldsInRange } from '../../binary/tree-spans';
import { readAll } from '../../files/byte-source';
import { outermost } from '../../files/file-entry';
import type { OpenAsset } from '../open-asset';
import { writeBundle, type BundledFile } from './bundle';
import { findBytes, mapBytes, openSpace, spaceAround, trailTo } from './byte-spaces';
import { describeNode, fieldHierarchy, rootsOf } from './field-outline';
import type { FieldRow, PlacedNode } from './field-outline';
import { searchFields } from './field-search';
import { bundledFiles, filesInUse, originOf, stampOf } from './files-in-use';
import { prepareForGpu, type GpuLimits } from './gpu-image';
import { imageSurface, type SurfaceChoice } from './image-surface';
import type { TableQuery } from './table-order';
import { findTable, searchTables, TableServer } from './table-server';
import { TextLines } from './text-lines';
import { THUMBNAIL_SIDE, thumbnailOf } from './thumbnails';

/** Larger subtrees are copied with their bulk arrays shortened. */
const MOST_BYTES_COPIED_IN_FULL = 2 ** 20;

/** Files that would have to shrink more than this to fit a link are not even tried. */
const BEST_COMPRESSION = 25;

const placesOf = (files: BundledFile[]) =>
  files.map(({ file, name }): [string, string] => [file.path, name]);

/** Answers the page's questions about one opened file. Whatever is large stays here. */
export class AssetServer {
  private fieldSource?: { query: string; source: OutlineSource<FieldRow> };
  private tableServer?: { key: string; server: TableServer };
  private lines?: TextLines;

  constructor(private readonly opened: OpenAsset) {}

  async clipTracks(index: number) {
    return (await this.opened.content.model?.clips[index].load()) ?? [];
  }

  async gpuTexture(texture: number, limits: GpuLimits) {
    return prepareForGpu(await this.image(texture), limits);
  }

  /** A surface of one of the model's textures or, without `texture`, of the opened image. */
  async imageSurface(texture: number | undefined, choice: SurfaceChoice) {
    return imageSurface(await this.image(texture), choice);
  }

  thumbnail() {
    return thumbnailOf(this.opened.content);
  }

  async textureThumbnail(texture: number) {
    const image = await this.image(texture);
    const pixels = await imageThumbnail(image, THUMBNAIL_SIDE);
    return { pixels, caption: `${image.width} × ${image.height}, ${image.description}` };
  }

  tableInfo(choice: TableChoice) {
    const { name, columns, rowCount, source } = findTable(this.opened, choice);
    return { name, columns, rowCount, source };
  }

  tableRows(choice: TableChoice, query: TableQuery, start: number, count: number) {
    return this.table(choice, query).rows(start, count);
  }

  tablePosition(choice: TableChoice, query: TableQuery, row: number) {
    return this.table(choice, query).positionOf(row);
  }

  followCell(choice: TableChoice, row: number, column: number) {
    return findTable(this.opened, choice).follow?.(row, column);
  }

  searchTables(filter: string) {
    return searchTables(this.opened.content.tables ?? [], filter);
  }

  fieldRows(query: string, expanded: string[], start: number, count: number) {
    return this.fields(query).rows(expanded, start, count);
  }

  revealField(query: string, expanded: string[], id: string) {
    return this.fields(query).reveal(expanded, id);
  }

  /** The node at `ref`, or the nearest above it, and the bytes in which its offset counts. */
  field(ref: NodeRef) {
    const placed = this.place(ref);
    return { ...describeNode(this.opened, placed), space: spaceAround(this.opened, placed.ref) };
  }

  fieldValue(ref: NodeRef) {
    const { value, meaning } = this.place(ref).node;
    return value ?? meaning ?? '';
  }

  fieldJson(ref: NodeRef): string {
    const { node } = this.place(ref);
    const isFull = (node.length ?? 0) <= MOST_BYTES_COPIED_IN_FULL;
    return JSON.stringify(treeToJson(node, isFull), null, 2);
  }

  /** The outermost field that begins at a byte, which is what an offset in a file means. */
  recordAt(space: NodeRef, offset: number): NodeRef | undefined {
    const innermost = this.fieldAt(space, offset);
    const below =
      innermost && trailTo(this.opened, innermost).slice(trailTo(this.opened, space).length);
    const outermost = below?.find(({ node }) => node.offset === offset);
    return outermost ? { file: space.file, path: outermost.path } : innermost;
  }

  async bytes(space: NodeRef, start: number, length: number) {
    const { root, source } = await openSpace(this.opened, space);
    const fields = fieldsInRange(root, space.path, start, start + length);
    return { start, bytes: await source.read(start, length), fields };
  }

  async byteMap(space: NodeRef) {
    return mapBytes(await openSpace(this.opened, space), space.path);
  }

  fieldAt(space: NodeRef, offset: number): NodeRef | undefined {
    const span = fieldAtOffset(this.place(space).node, space.path, offset);
    return span && { file: space.file, path: span.path };
  }

  async findBytes(space: NodeRef, patterns: Uint8Array[], from: number) {
    return findBytes((await openSpace(this.opened, space)).source, patterns, from);
  }

  async wholeFile() {
    const { source } = await openSpace(this.opened, { file: this.opened.asset.path, path: '' });
    return readAll(source);
  }

  origins() {
    return [...new Set(filesInUse(this.opened).map(originOf))];
  }

  /** The first of the files in use that come from these origins, as links name them. */
  stamps(origins: ReturnType<typeof originOf>[], most: number) {
    const files = filesInUse(this.opened).filter((file) => origins.includes(originOf(file)));
    return Promise.all(files.slice(0, most).map(stampOf));
  }

  /** The files in use as they lie on disk: for an entry, its archive. */
  loosePaths(): string[] {
    return [...new Set(filesInUse(this.opened).map((file) => outermost(file).path))];
  }

  /** The files in use that no host has, as a ZIP, unless that takes more than `mostBytes`. */
  async packForLink(mostBytes: number) {
    const files = bundledFiles(filesInUse(this.opened).filter((file) => originOf(file) !== 'host'));
    const size = files.reduce((sum, { file }) => sum + file.size, 0);
    const zip = size <= mostBytes * BEST_COMPRESSION ? await writeBundle(files) : undefined;
    return zip && zip.length <= mostBytes ? { zip, places: placesOf(files) } : undefined;
  }

  bundlePlaces() {
    return placesOf(bundledFiles(filesInUse(this.opened)));
  }

  bundle(view: string) {
    return writeBundle(bundledFiles(filesInUse(this.opened)), view);
  }

  textRows(start: number, count: number) {
    return this.textLines().window(start, count);
  }

  textRowAt(offset: number) {
    return this.textLines().rowAt(offset);
  }

  private place(ref: NodeRef): PlacedNode {
    const trail = trailTo(this.opened, ref);
    const { node, path } = trail[trail.length - 1];
    return { node, ref: { file: ref.file, path } };
  }

  private fields(query: string): OutlineSource<FieldRow> {
    if (this.fieldSource?.query !== query) {
      const hierarchy =
        query.trim() === ''
          ? fieldHierarchy(this.opened)
          : flatHierarchy(searchFields(rootsOf(this.opened), query), ({ ref }) => refToId(ref));
      const source = outlineSource(hierarchy, (item) => describeNode(this.opened, item));
      this.fieldSource = { query, source };
    }
    return this.fieldSource.source;
  }

  private table(choice: TableChoice, query: TableQuery): TableServer {
    const key = JSON.stringify([choice, query]);
    if (this.tableServer?.key !== key) {
      this.tableServer = { key, server: new TableServer(findTable(this.opened, choice), query) };
    }
    return this.tableServer.server;
  }

  private textLines(): TextLines {
    const { text } = this.opened.content;
    if (!text) throw new FormatError('the file is not text');
    return (this.lines ??= new TextLines(text));
  }

  private async image(texture: number | undefined): Promise<Image> {
    const { image, model } = this.opened.content;
    const found = texture === undefined ? image : await model?.textures.at(texture)?.load?.();
    if (!found) throw new FormatError('there is no such image');
    return found;
  }
}
