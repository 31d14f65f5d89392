import type { OpenRequest } from '../../asset/model/asset';
import type { MapSlot } from '../../asset/model/material';
import type { Look } from '../../asset/model/parts';
import type { Vec3 } from '../../asset/model/vectors';
import type { NodeRef } from '../../binary/tree/tree-node';

/** The modes that show one map of each material by itself. */
export const MAP_MODES = {
  'color-map': 'baseColor',
  'normal-map': 'normal',
  'roughness-map': 'roughness',
  'metalness-map': 'metalness',
  'specular-map': 'specular',
  'emissive-map': 'emissive',
  'occlusion-map': 'occlusion',
  'opacity-map': 'opacity',
} as const satisfies Record<string, MapSlot>;

export const VIEW_MODES = [
  'shaded',
  'unlit',
  'wireframe',
  'normals',
  'uv',
  'colors',
  'weights',
  'backfaces',
  ...(Object.keys(MAP_MODES) as (keyof typeof MAP_MODES)[]),
] as const;
export type ViewMode = (typeof VIEW_MODES)[number];

export function isMapMode(mode: ViewMode): mode is keyof typeof MAP_MODES {
  return mode in MAP_MODES;
}

export const MAX_EXPOSURE = 3;

export const LEFT_PANELS = ['files', 'scene', 'controls'] as const;
export const RIGHT_PANELS = ['structure', 'materials', 'references', 'problems', 'bytes'] as const;

export interface CameraState {
  position: Vec3;
  target: Vec3;
}

/** What the middle of the screen shows in front of the asset's own view. */
export type Detour =
  | { kind: 'texture' | 'table' | 'folder'; name: string }
  | { kind: 'array'; array: NodeRef }
  | { kind: 'text' };

/** Everything that decides what is on screen. It is plain data; parts are named, never numbered. */
export interface View extends Look {
  request: OpenRequest;
  controls: Record<string, number>;

  /** Null is the rest pose. Undefined leaves the choice to the model. */
  clip?: string | null;
  /** Clips of other layers that play along. */
  layers: string[];
  /** Seconds, as of the last pause or seek. While it plays, `playback` has the time. */
  time: number;
  playing: boolean;
  /** A negative speed plays backwards. */
  speed: number;
  loop: boolean;

  /** While this is undefined, the camera frames the model. */
  camera?: CameraState;
  /** A link's wish for the camera, along the file's own axes. It becomes `camera` on opening. */
  eye?: Vec3;
  look?: Vec3;
  /** The file's camera that the view follows, until the user moves. */
  through?: string;
  /** The horizontal field of view in degrees. Without it, one that suits the model. */
  fov?: number;
  /** Whether dragging looks round and keys move. Without it, only levels are flown through. */
  flying?: boolean;
  /** The picture alone, with no controls or overlays. */
  bare?: boolean;
  orthographic: boolean;
  mode: ViewMode;
  /** Overlays and helper groups that the user has switched, against their defaults. */
  overlays: Record<string, boolean>;
  /** `#rrggbb`. Without it, the backdrop suits the theme and the model. */
  background?: string;
  /** Degrees by which the lamps are turned round the model, and raised. */
  light: [turn: number, raise: number];
  /** In stops. */
  exposure: number;
  /** The ends of the ruler so far. While it is set, clicks measure instead of selecting. */
  ruler?: Vec3[];

  detour?: Detour;
  /** As `TABLE.COLUMN`. */
  hiddenColumns: string[];
  leftPanel: (typeof LEFT_PANELS)[number];
  rightPanel: (typeof RIGHT_PANELS)[number];
  /** The selected part of the model, as a key from `partKey`. */
  part?: string;
  /** The picked vertex and triangle of the selected mesh. */
  vertex?: number;
  triangle?: number;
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
    light: [0, 0],
    exposure: 0,
    hiddenColumns: [],
    leftPanel: 'files',
    rightPanel: 'structure',
  };
}

/** The view of another file. How the user likes to look carries over; what they look at does not. */
export function nextView(previous: View, request: OpenRequest): View {
  const { orthographic, mode, overlays, background, light, exposure } = previous;
  const { leftPanel, rightPanel, speed, loop } = previous;
  return {
    ...defaultView(request),
    ...{ orthographic, mode, overlays, background, light, exposure },
    ...{ leftPanel, rightPanel, speed, loop },
  };
}
