import { create, type StateCreator } from 'zustand';
import type { CheckReport } from '../analysis/check/check-run';
import type { DiffReport } from '../analysis/diff/difference';
import type { Asset, Diagnostic, OpenRequest, Progress } from '../asset/model/asset';
import type { NodeRef } from '../binary/tree/tree-node';
import type { Span } from '../binary/tree/tree-spans';
import type { BatchResult } from '../export/batch';
import type { DropRecord } from './library/database';
import { NO_SOURCES, type Link, type Sources } from './links/link';
import { defaultView, type View } from './view/view';

/** An asset with the request that gave it, by which the worker is asked for more. */
export interface Opened {
  asset: Asset;
  request: OpenRequest;
}

interface AssetSlice {
  opened?: Opened;
  /** Set once the opened asset is on screen, textures and all. */
  drawn?: Opened;
  /** Problems that showed only after an asset had arrived. */
  late?: { opened: Opened; diagnostics: Diagnostic[] };
  /** Set while a drop is read or a file is opened. */
  progress?: Progress;
  /** Why the last opening gave no asset at all. */
  error?: string;
}

/** A link whose files the user has yet to drop, or to allow the reading of. */
export interface Awaited {
  link: Link;
  locked: DropRecord[];
}

interface FilesSlice {
  /** Counts changes to the dropped files; 0 while there are none. */
  fileRevision: number;
  sources: Sources;
  /** What has been dropped and is in the library, with the paths of its loose files. */
  drops: { id: string; paths: Set<string> }[];
  /** The dropped files and folders that can be read again from disk. */
  handles: FileSystemHandle[];
  awaited?: Awaited;
}

interface ViewSlice {
  view: View;
  /** The bytes that the user last pointed at. Selecting a field in any other way clears it. */
  cursor?: Span & { opened: Opened; space: NodeRef };
  /** The views that following links has left behind, and those that going back has. */
  history: { back: View[]; forward: View[] };
}

export interface Notice {
  id: number;
  text: string;
  tone: 'info' | 'error';
  /** A notice with an action stays until it is dismissed. */
  action?: { label: string; run: () => unknown };
}

export type DialogName =
  | 'palette'
  | 'shortcuts'
  | 'about'
  | 'share'
  | 'library'
  | 'address'
  | 'export'
  | 'export-many'
  | 'check'
  | 'diff';

interface ShellSlice {
  notices: Notice[];
  dialog?: DialogName;
  isEmbedded: boolean;
}

/** Long work in workers of its own, and what it has given. */
export interface Job<Result> {
  progress?: Progress;
  result?: Result;
  error?: string;
}

/** Jobs outlive their dialogs, so that a report is still there after a visit to one of its rows. */
export interface Jobs {
  export?: Job<BatchResult>;
  check?: Job<CheckReport>;
  diff?: Job<DiffReport>;
}

interface JobsSlice {
  jobs: Jobs;
  /** What each job's dialog is set to work on. The empty path is the whole drop. */
  jobPaths: { export: string; check: string; diffA?: string; diffB?: string };
}

export type AppState = AssetSlice & FilesSlice & ViewSlice & ShellSlice & JobsSlice;

const filesSlice: StateCreator<AppState, [], [], FilesSlice> = () => ({
  fileRevision: 0,
  sources: NO_SOURCES,
  drops: [],
  handles: [],
});
const viewSlice: StateCreator<AppState, [], [], ViewSlice> = () => ({
  view: defaultView({ path: '' }),
  history: { back: [], forward: [] },
});
const shellSlice: StateCreator<AppState, [], [], ShellSlice> = () => ({
  notices: [],
  isEmbedded: false,
});

const jobsSlice: StateCreator<AppState, [], [], JobsSlice> = () => ({
  jobs: {},
  jobPaths: { export: '', check: '' },
});

/** Actions are plain functions in the modules beside this one. */
export const useApp = create<AppState>()((...store) => ({
  ...filesSlice(...store),
  ...viewSlice(...store),
  ...shellSlice(...store),
  ...jobsSlice(...store),
}));

export function useView<T>(select: (view: View) => T): T {
  return useApp((state) => select(state.view));
}

export function updateView(change: Partial<View>): void {
  useApp.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function showDialog(dialog: DialogName | undefined): void {
  useApp.setState({ dialog });
}

export function markDrawn(opened: Opened): void {
  if (useApp.getState().opened === opened) useApp.setState({ drawn: opened });
}
