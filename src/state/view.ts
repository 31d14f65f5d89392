import type { OpenRequest } from '../asset/asset';
import type { Vec3 } from '../asset/model';
import type { NodeRef } from '../binary/tree-node';

export const VIEW_MODES = [
  'shaded',
  'unlit',
  'wireframe',
  'normals',
  'uv',
  'colors',
  'weights',
] as const;
export type ViewMode = (typeof VIEW_MODES)[number];

export const LEFT_PANELS = ['files', 'scene'] as const;
export const RIGHT_PANELS = ['structure', 'materials', 'references', 'problems'] as const;

export interface CameraState {
  position: Vec3;
  target: Vec3;
}

/** Everything that decides what is on screen. It is plain data; parts are named, never numbered. */
export interface View {
  request: OpenRequest;
  variant?: string;
  lod: number;
  /** Meshes that the user has shown or hidden, against what the file says. */
  visibility: Record<string, boolean>;
  controls: Record<string, number>;

  /** Null is the rest pose. Undefined leaves the choice to the model. */
  clip?: string | null;
  /** Clips of other layers that play along. */
  layers: string[];
  /** Seconds, as of the last pause or seek. While it plays, `playback` has the time. */
  time: number;
  playing: boolean;
  /** Negative plays backwards. */
  speed: number;
  loop: boolean;

  /** Undefined frames the model. */
  camera?: CameraState;
  orthographic: boolean;
  mode: ViewMode;
  /** Overlays and helper groups that the user has switched, against their defaults. */
  overlays: Record<string, boolean>;

  leftPanel: (typeof LEFT_PANELS)[number];
  rightPanel: (typeof RIGHT_PANELS)[number];
  /** The selected part of the model, as a key from `partKey`. */
  part?: string;
  /** The picked vertex of the selected mesh. */
  vertex?: number;
  field?: NodeRef;
}

function prefersStillness(): boolean {
  return typeof matchMedia === 'function' && matchMedia('(prefers-reduced-motion: reduce)').matches;
}

export function defaultView(request: OpenRequest): View {
  return {
    request,
    lod: 0,
    visibility: {},
    controls: {},
    layers: [],
    time: 0,
    playing: !prefersStillness(),
    speed: 1,
    loop: true,
    orthographic: false,
    mode: 'shaded',
    overlays: {},
    leftPanel: 'files',
    rightPanel: 'structure',
  };
}

/** The view of another file. How the user likes to look carries over; what they look at does not. */
export function nextView(previous: View, request: OpenRequest): View {
  const { orthographic, mode, overlays, leftPanel, rightPanel, speed, loop } = previous;
  return {
    ...defaultView(request),
    orthographic,
    mode,
    overlays,
    leftPanel,
    rightPanel,
    speed,
    loop,
  };
}
