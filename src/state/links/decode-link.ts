import type { Vec3 } from '../../asset/model/vectors';
import { decodeFragment } from '../../files/fragment';
import { fileUrl } from '../../files/hosted-url';
import { joinPath } from '../../files/paths';
import {
  defaultView,
  LEFT_PANELS,
  MAX_EXPOSURE,
  RIGHT_PANELS,
  VIEW_MODES,
  type View,
} from '../view/view';
import { LINK_VERSION, pathBase, type Link } from './link';
import { mapViewPaths } from './view-paths';

/** Each reads one key's value into the link, and throws if the value makes no sense. */
type Reader = (value: string, link: Link, name: string) => unknown;

function ensure<T>(value: T, isValid: boolean): T {
  if (!isValid) throw new RangeError();
  return value;
}

const number = (text: string) =>
  ensure(Number(text), text.trim() !== '' && Math.abs(Number(text)) < 1e30);
const index = (text: string) => ensure(Number(text), /^\d{1,9}$/.test(text));
const flag = (text: string) => ensure(text !== '0', ['', '0', '1'].includes(text));
const oneOf = <T extends string>(all: readonly T[], text: string) =>
  ensure(text as T, all.includes(text as T));

/** A reader that changes the view. */
function viewField(read: (value: string, view: View, name: string) => Partial<View>): Reader {
  return (value, { view }, name) => Object.assign(view, read(value, view, name));
}

function requestField(
  read: (value: string, request: View['request'], name: string) => Partial<View['request']>,
) {
  return viewField((value, { request }, name) => ({
    request: { ...request, ...read(value, request, name) },
  }));
}

function readCamera(text: string): Partial<View> {
  const values = text.split(',').map(number);
  const [x, y, z, ...target] = ensure(values, values.length === 6);
  ensure(values, target.join() !== [x, y, z].join());
  return { camera: { position: [x, y, z], target: [target[0], target[1], target[2]] } };
}

function point(text: string): Vec3 {
  const [x, y, z, ...rest] = text.split(',');
  return ensure([number(x), number(y), number(z)], rest.length === 0);
}

function readLight(text: string): Partial<View> {
  const [turn, raise = 0, ...rest] = text.split(',').map(number);
  return { light: ensure([turn, raise], rest.length === 0) };
}

function readRuler(text: string): Partial<View> {
  const values = text === '' ? [] : text.split(',').map(number);
  ensure(values, [0, 3, 6].includes(values.length));
  const starts = [0, 3].filter((at) => at < values.length);
  return { ruler: starts.map((at) => [values[at], values[at + 1], values[at + 2]]) };
}

function readFile(text: string, link: Link): void {
  const [, size, fingerprint, path] = /^(\d+):(\w+):(.+)$/s.exec(text) ?? [];
  link.files.push(ensure({ path, size: Number(size), fingerprint }, !!path));
}

const arrayOf = ({ detour }: View) =>
  detour?.kind === 'array' ? detour.array : { file: '', path: '' };

/** A key that ends with a dot is followed by a name. */
const READERS = new Map<string, Reader>(
  Object.entries<Reader>({
    v: (value) => ensure(value, index(value) <= LINK_VERSION),
    embed: (value, link) => (link.embed = flag(value)),
    served: (value, link) => (link.served = flag(value)),
    sample: (value, link) => (link.sample = flag(value)),
    file: readFile,
    'more-files': (value, link) => (link.unnamedFiles = index(value) || undefined),
    length: index,
    data: (value, link) => (link.data = value),
    frame: (value, link) => (link.frame = index(value)),

    open: requestField((path) => ({ path })),
    with: requestField((path, { applied = [] }) => ({ applied: [...applied, path] })),
    attach: requestField((path, { attached = [] }) => ({ attached: [...attached, { path }] })),
    'attach.': requestField((path, { attached = [] }, to) => ({
      attached: [...attached, { path, to }],
    })),
    overlay: requestField((path, { attached = [] }) => ({
      attached: [...attached, { path, overlaid: true }],
    })),
    'option.': requestField((value, { options }, id) => ({ options: { ...options, [id]: value } })),
    'pick.': requestField((path, { picked }, name) => ({ picked: { ...picked, [name]: path } })),

    variant: viewField((variant) => ({ variant })),
    lod: viewField((value) => ({ lod: index(value) })),
    show: viewField((name, view) => ({ visibility: { ...view.visibility, [name]: true } })),
    hide: viewField((name, view) => ({ visibility: { ...view.visibility, [name]: false } })),
    'set.': viewField((value, view, name) => ({
      controls: { ...view.controls, [name]: number(value) },
    })),
    clip: viewField((clip) => ({ clip })),
    rest: viewField((value) => (flag(value) ? { clip: null } : {})),
    layer: viewField((name, view) => ({ layers: [...view.layers, name] })),
    t: viewField((value) => ({ time: ensure(number(value), number(value) >= 0) })),
    play: viewField((value) => ({ playing: flag(value) })),
    speed: viewField((value) => ({ speed: ensure(number(value), number(value) !== 0) })),
    loop: viewField((value) => ({ loop: flag(value) })),

    camera: viewField(readCamera),
    eye: viewField((value) => ({ eye: point(value) })),
    look: viewField((value) => ({ look: point(value) })),
    fov: viewField((value) => ({
      fov: ensure(number(value), number(value) > 0 && number(value) < 180),
    })),
    through: viewField((through) => ({ through })),
    fly: viewField((value) => ({ flying: flag(value) })),
    bare: viewField((value) => ({ bare: flag(value) })),
    ortho: viewField((value) => ({ orthographic: flag(value) })),
    mode: viewField((value) => ({ mode: oneOf(VIEW_MODES, value) })),
    on: viewField((id, view) => ({ overlays: { ...view.overlays, [id]: true } })),
    off: viewField((id, view) => ({ overlays: { ...view.overlays, [id]: false } })),
    background: viewField((hex) => ({ background: ensure(`#${hex}`, /^[\da-f]{6}$/i.test(hex)) })),
    light: viewField(readLight),
    exposure: viewField((value) => ({
      exposure: ensure(number(value), Math.abs(number(value)) <= MAX_EXPOSURE),
    })),
    ruler: viewField(readRuler),
    left: viewField((value) => ({ leftPanel: oneOf(LEFT_PANELS, value) })),
    panel: viewField((value) => ({ rightPanel: oneOf(RIGHT_PANELS, value) })),
    part: viewField((part) => ({ part })),
    vertex: viewField((value) => ({ vertex: index(value) })),
    triangle: viewField((value) => ({ triangle: index(value) })),
    field: viewField((path, { field }) => ({ field: { file: field?.file ?? '', path } })),
    'field-in': viewField((file, { field }) => ({ field: { file, path: field?.path ?? '' } })),
    array: viewField((path, view) => ({
      detour: { kind: 'array', array: { ...arrayOf(view), path } },
    })),
    'array-in': viewField((file, view) => ({
      detour: { kind: 'array', array: { ...arrayOf(view), file } },
    })),
    texture: viewField((name) => ({ detour: { kind: 'texture', name } })),
    table: viewField((name) => ({ detour: { kind: 'table', name } })),
    'hide-column': viewField((name, view) => ({ hiddenColumns: [...view.hiddenColumns, name] })),
    folder: viewField((name) => ({ detour: { kind: 'folder', name } })),
    text: viewField(() => ({ detour: { kind: 'text' } })),
  }),
);

/** More keys than any view needs. Reading them all would only stall the page. */
const MAX_FIELDS = 5000;

export interface DecodedLink {
  link: Link;
  /** The fields that made no sense, as they were written. */
  ignored: string[];
  /** Set when the link should carry files, and the end of it is missing. */
  isCut: boolean;
}

/** Reads all that it can. `page` is the address from which a relative `url` counts. */
export function decodeLink(fragment: string, page?: string): DecodedLink {
  const link: Link = {
    urls: [],
    served: false,
    files: [],
    view: defaultView({ path: '' }),
    embed: false,
  };
  const fields = decodeFragment(fragment);
  const ignored =
    fields.length > MAX_FIELDS ? [`${fields.length - MAX_FIELDS} further fields`] : [];
  for (const [key, value] of fields.slice(0, MAX_FIELDS)) {
    const kind = key.slice(0, key.indexOf('.') + 1) || key;
    const read = READERS.get(kind);
    try {
      if (key === 'url') link.urls.push(fileUrl(value, page).href);
      else ensure(read, !!read)?.(value, link, key.slice(kind.length));
    } catch {
      ignored.push(`${key}=${value.slice(0, 40)}`);
    }
  }
  const given = new Map(fields);
  if ((given.has('t') || given.has('frame')) && !given.has('play')) link.view.playing = false;
  const base = pathBase(link.urls, link.view.request.path !== '');
  link.view = mapViewPaths(link.view, (path) => joinPath(path.startsWith('/') ? '' : base, path));
  return { link, ignored, isCut: (link.data?.length ?? 0) < Number(given.get('length')) };
}
