import { mountPath } from '#platform/mount-path';
import { createFileTree } from '../engine/create-file-tree';
import { InvalidArgument } from '../engine/faults';
import type { Scope } from '../engine/scope';
import { blobSource } from '../files/blob-source';
import { memorySource } from '../files/byte-source';
import type { StoredFile } from '../files/file-entry';
import { normalizePath } from '../files/paths';
import type { FileInput, Source, SourceOptions } from './types';

/** The command and the worker keep a tree of their own across calls, and pass it as a `Scope`. */
export type Input = Source | Scope;

function storedFile(input: FileInput): StoredFile {
  // Callers need not be typed.
  const { name, bytes } = (input ?? {}) as Partial<FileInput>;
  if (typeof name !== 'string' || !(bytes instanceof Blob || bytes instanceof Uint8Array)) {
    throw new InvalidArgument('expected a file as { name, bytes }, with a Uint8Array or a Blob');
  }
  // A Node Buffer's `slice` does not copy, which decoders rely on, so they get a plain view.
  const source =
    bytes instanceof Blob
      ? blobSource(bytes)
      : memorySource(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
  return { path: name, size: source.size, open: () => Promise.resolve(source) };
}

function mountFiles(source: FileInput | readonly FileInput[], path?: string): Scope {
  const files = createFileTree();
  const added = files.add([source].flat().map(storedFile));
  const only = Array.isArray(source) ? '' : (added.at(0)?.path ?? '');
  return { files, request: { path: path === undefined ? only : normalizePath(path) } };
}

export async function mount(input: Input, options: SourceOptions): Promise<Scope> {
  if (typeof input === 'object' && input !== null && 'request' in input) return input;
  const extras = options.with ?? [];
  const paths = extras.filter((extra) => typeof extra === 'string');
  const scope =
    typeof input === 'string'
      ? await mountPath(input, { root: options.root, with: paths })
      : mountFiles(input, options.path);
  const inMemory = extras.filter((extra) => typeof extra !== 'string');
  const added = scope.files.add(inMemory.map(storedFile)).map(({ path }) => path);
  const applied = [...(scope.request.applied ?? paths), ...added];
  return { ...scope, request: { ...scope.request, applied } };
}
