import { create, type StateCreator } from 'zustand';
import type { Asset, Diagnostic, OpenRequest, Progress } from '../asset/asset';
import type { NodeRef } from '../binary/tree-node';
import type { Span } from '../binary/tree-spans';
import { defaultView, type View } from './view';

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
  /** Counts changes to the dropped files; 0 while there are none. */
  fileRevision: number;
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
}

interface ShellSlice {
  notices: Notice[];
  dialog?: 'palette' | 'shortcuts';
}

export type AppState = AssetSlice & ViewSlice & ShellSlice;

const assetSlice: StateCreator<AppState, [], [], AssetSlice> = () => ({ fileRevision: 0 });
const viewSlice: StateCreator<AppState, [], [], ViewSlice> = () => ({
  view: defaultView({ path: '' }),
  history: { back: [], forward: [] },
});
const shellSlice: StateCreator<AppState, [], [], ShellSlice> = () => ({ notices: [] });

/** Actions are plain functions in the modules beside this one. */
export const useApp = create<AppState>()((...store) => ({
  ...assetSlice(...store),
  ...viewSlice(...store),
  ...shellSlice(...store),
}));

export function useView<T>(select: (view: View) => T): T {
  return useApp((state) => select(state.view));
}

export function updateView(change: Partial<View>): void {
  useApp.setState(({ view }) => ({ view: { ...view, ...change } }));
}

export function showDialog(dialog: AppState['dialog']): void {
  useApp.setState({ dialog });
}

export function markDrawn(opened: Opened): void {
  if (useApp.getState().opened === opened) useApp.setState({ drawn: opened });
}
