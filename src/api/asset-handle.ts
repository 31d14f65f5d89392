import { writeFile } from '#platform/write-file';
import { treeToJson } from '../binary/tree/tree-json';
import { nodeAt } from '../binary/tree/tree-path';
import type { ProgressListener } from '../engine/decode-session';
import { InvalidArgument } from '../engine/faults';
import { entriesUnder } from '../engine/jobs/entries-under';
import { exportAsset, type ExportChoice } from '../engine/jobs/export-asset';
import { requireFile, type OpenAsset } from '../engine/open-asset';
import { toBlob } from '../engine/pack/written-file';
import { poseAt, summarize } from '../engine/summary';
import { readAll } from '../files/byte-source';
import { outermost } from '../files/file-entry';
import { baseName, joinPath } from '../files/paths';
import { publicModel, publicPose } from './public-model';
import { runTask } from './task';
import type {
  Asset,
  Edit,
  ExportFormat,
  ExportOptions,
  Json,
  Moment,
  RowOptions,
  SaveOptions,
  TaskOptions,
} from './types';

/** The library's `Asset`. Members beyond that interface serve the command and the worker. */
export class AssetHandle implements Asset {
  constructor(public opened: OpenAsset) {}

  get path() {
    return this.opened.asset.path;
  }

  get format() {
    return this.opened.asset.format;
  }

  get references() {
    return structuredClone(this.opened.asset.references);
  }

  get diagnostics() {
    return structuredClone(this.opened.asset.diagnostics);
  }

  get failure() {
    return structuredClone(this.opened.asset.failure);
  }

  summary(moment?: Moment) {
    return runTask({}, async () => structuredClone(await summarize(this.opened, moment)));
  }

  get(field: string) {
    return runTask({}, () => {
      const root = this.opened.session.trees.get(this.path);
      const node = root && nodeAt(root, field);
      if (!node) throw new InvalidArgument(`${this.path} has no field "${field}"`);
      const isLeaf = node.value !== undefined && !node.fields && !node.rows;
      return treeToJson(isLeaf ? { ...node, meaning: undefined } : node, true);
    });
  }

  model() {
    return runTask({}, () => publicModel(this.require('model')));
  }

  pose(moment: Moment = {}) {
    return runTask({}, async () => publicPose(await poseAt(this.require('model'), moment)));
  }

  rows({ table: wanted = 0, start = 0, count = Infinity }: RowOptions = {}) {
    return runTask({}, () => {
      const table = this.require('tables').find(({ name }, i) => wanted === name || wanted === i);
      if (!table) throw new InvalidArgument(`${this.path} has no table "${wanted}"`);
      if (!(Number.isInteger(start) && start >= 0 && count >= 0)) {
        throw new InvalidArgument('expected a start and a count of 0 or more');
      }
      const length = Math.min(count, table.rowCount - start);
      return {
        columns: table.columns.map(({ name }) => name),
        rows: Array.from({ length }, (_, i) => table.row(start + i)),
      };
    });
  }

  entries() {
    return runTask({}, async () => {
      this.require('archive');
      const entries = (await entriesUnder(this.opened.session.files, this.path)) ?? [];
      return entries.map(({ name, file }) => ({ path: name, size: file.size }));
    });
  }

  bytes(entry = '') {
    return runTask({}, async () => {
      const file = await requireFile(this.opened.session.files, joinPath(this.path, entry));
      return (await readAll(await file.open())).slice();
    });
  }

  set(field: string, value: Json) {
    return this.edit({ kind: 'field', field, value });
  }

  edit(edit: Edit) {
    return runTask({}, async () => {
      const { applyEdit } = await import('../engine/edit/apply-edit');
      this.opened = await applyEdit(this.opened, edit);
    });
  }

  save(options: SaveOptions = {}) {
    return runTask(options, async (report) => toBlob((await this.saved(options, report)).written));
  }

  saveTo(output: string | undefined, options: SaveOptions = {}) {
    return runTask(options, async (report) => {
      const { written, original } = await this.saved(options, report);
      await writeFile(written, output, original);
    });
  }

  saveInPlace(options: TaskOptions = {}) {
    return this.saveTo(undefined, { ...options, archive: true });
  }

  async export(format: ExportFormat, options: ExportOptions = {}) {
    const [main, ...others] = await this.exportAll(format, options);
    if (others.length > 0)
      options.onNote?.(`${others.map(({ name }) => name).join(', ')}: only exportAll gives these`);
    return main.bytes;
  }

  async exportAll(format: ExportFormat, options: ExportOptions = {}) {
    const { signal, onProgress, onNote, ...choice } = options;
    const files = await this.exportFiles(
      baseName(this.path),
      { ...choice, format },
      { signal, onProgress },
    );
    for (const note of files[0].notes ?? []) onNote?.(note);
    return files.map(({ name, usualName = name, chunks }) => ({
      name: usualName,
      bytes: chunks[0],
    }));
  }

  /** Every file that the asset becomes, named after `name`. */
  exportFiles(name: string, choice: ExportChoice, task: TaskOptions = {}) {
    return runTask(task, (report) => exportAsset(this.opened, name, choice, report));
  }

  private async saved({ archive }: SaveOptions, report: ProgressListener) {
    const { savedFile } = await import('../engine/pack/save-file');
    const { files } = this.opened.session;
    const file = await requireFile(files, this.path);
    const original = outermost(file);
    return { written: await savedFile(files, archive ? original : file, report), original };
  }

  private require<K extends 'model' | 'tables' | 'archive'>(part: K) {
    const { asset, content } = this.opened;
    const found = content[part];
    if (found) return found;
    throw new InvalidArgument(`${asset.path} (${asset.formatName}) has no ${part}`);
  }
}
