import { create, type StateCreator } from 'zustand';
import type { CheckReport } from '../analysis/check/check-run';
import type { DiffReport } from '../analysis/diff/difference';
import type { Asset, Diagnostic, OpenRequest, Progress } from '../asset/model/asset';
import type { NodeRef } from '../binary/tree/tree-node';
import type { Span } from '../binary/tree/tree-spans';
import type { FileRow } from '../engine/service/file-outline';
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
}

/** The files that the user gave at one time. */
export interface Drop {
  id: string;
  name: string;
  /** The folder in which it lies apart from an earlier version, or the empty path. */
  folder: string;
  /** The paths of its loose files, each with a stamp that tells versions apart. */
  paths: Map<string, string>;
  /** The way to read it again from disk. */
  handles: FileSystemHandle[];
  /** Whether the library has it. */
  isStored: boolean;
}

interface FilesSlice {
  /** Counts changes to the dropped files; 0 while there are none. */
  fileRevision: number;
  sources: Sources;
  drops: Drop[];
  /** Stored drops that the browser reads only once the user allows it. */
  lockedDrops: DropRecord[];
  awaited?: Awaited;
}

interface ViewSlice {
  view: View;
  /** The bytes that the user last pointed at. Selecting a field in any other way clears it. */
  cursor?: Span & { opened: Opened; space: NodeRef };
}

export interface FileTab extends Pick<FileRow, 'path' | 'kind'> {
  /** A preview gives its place to the next one. */
  isPreview: boolean;
}

/** What undo brings back. */
export type Arrangement = Pick<View, 'request' | 'visibility'>;

/** `madeAt` orders a step among the edits, which are undone with the same key. */
export type UndoStep = Arrangement & { madeAt: number };

export type DockName = 'search' | 'check' | 'diff' | 'changes' | 'text';

interface WorkspaceSlice {
  /** Tells this set of drops from those that were closed, which the history still names. */
  workspace: string;
  tabs: FileTab[];
  /** The views of the files that the user has left, the latest last. */
  leftViews: View[];
  /** By the path of the open file. */
  undoStacks: ReadonlyMap<string, { undo: UndoStep[]; redo: UndoStep[] }>;
  /** The present entry among this page's entries in the browser's history, and the last. */
  history: { index: number; last: number };
  /** Set when Back has led to the first screen. The files stay, for Forward. */
  isAtStart: boolean;
  /** Set while the gallery is shown in place of a file. */
  isHome: boolean;
  /** The panels under the main view. */
  dock: { open: DockName[]; active?: DockName };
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
  | 'pack'
  | 'capture';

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

export interface ExportResult extends BatchResult {
  /** Set while the files wait for the user to accept what they lose. */
  saveHeld?: () => Promise<void>;
}

/** Jobs outlive their dialogs, so that a report is still there after a visit to one of its rows. */
export interface Jobs {
  export?: Job<ExportResult>;
  check?: Job<CheckReport>;
  diff?: Job<DiffReport>;
  /** These two end with a sentence that says what was written. */
  save?: Job<string>;
  pack?: Job<string>;
  capture?: Job<File>;
}

interface JobsSlice {
  jobs: Jobs;
  /** What each job's dialog is set to work on. The empty path is the whole drop. */
  jobPaths: { export: string; check: string; pack?: string; diffA?: string; diffB?: string };
}

export type AppState = AssetSlice &
  FilesSlice &
  ViewSlice &
  WorkspaceSlice &
  ShellSlice &
  JobsSlice;

export const newWorkspaceId = () => Math.random().toString(36).slice(2);

const filesSlice: StateCreator<AppState, [], [], FilesSlice> = () => ({
  fileRevision: 0,
  sources: NO_SOURCES,
  drops: [],
  lockedDrops: [],
});
const viewSlice: StateCreator<AppState, [], [], ViewSlice> = () => ({
  view: defaultView({ path: '' }),
});
const workspaceSlice: StateCreator<AppState, [], [], WorkspaceSlice> = () => ({
  workspace: newWorkspaceId(),
  tabs: [],
  leftViews: [],
  undoStacks: new Map(),
  history: { index: 0, last: 0 },
  isAtStart: false,
  isHome: false,
  dock: { open: [] },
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
  ...workspaceSlice(...store),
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
