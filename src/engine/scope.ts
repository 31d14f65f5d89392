import type { OpenRequest } from '../asset/model/asset';
import type { FileTree } from '../files/file-tree';

/** A tree of files, and the file or folder in it to work on. The empty path is the whole tree. */
export interface Scope {
  files: FileTree;
  request: OpenRequest;
  /** A path of the tree as reports name it, if that differs: on disk, as the shell would. */
  displayPath?: (path: string) => string;
}
