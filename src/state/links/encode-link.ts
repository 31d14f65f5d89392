import type { Attached, OpenRequest } from '../../asset/model/asset';
import type { NodeRef } from '../../binary/tree/tree-node';
import { encodeFragment, type FragmentField } from '../../files/fragment';
import type { View } from '../view/view';
import { LINK_VERSION, pathBase, type Link } from './link';
import { mapViewPaths } from './view-paths';

type Field = [key: string, value: string | number | false | undefined];

const short = (value: number) => Number(value.toPrecision(7));
const each = (key: string, values: string[] = []) => values.map((value): Field => [key, value]);

function named(prefix: string, values: Record<string, string | number> = {}): Field[] {
  return Object.entries(values).map(([name, value]) => [`${prefix}.${name}`, value]);
}

function switched(on: string, off: string, states: Record<string, boolean>): Field[] {
  return Object.entries(states).map(([name, isOn]) => [isOn ? on : off, name]);
}

function attachedField({ path, to, overlaid }: Attached): Field {
  if (to !== undefined) return [`attach.${to}`, path];
  return [overlaid ? 'overlay' : 'attach', path];
}

function requestFields({ path, applied, attached = [], options, picked }: OpenRequest): Field[] {
  return [
    ['open', path !== '' && path],
    ...each('with', applied),
    ...attached.map(attachedField),
    ...named('option', options),
    ...named('pick', picked),
  ];
}

function poseFields(view: View): Field[] {
  const { clip, time, playing, speed, loop } = view;
  return [
    ['variant', view.variant],
    ['lod', view.lod > 0 && view.lod],
    ...switched('show', 'hide', view.visibility),
    ...named('set', view.controls),
    clip === null ? ['rest', 1] : ['clip', clip],
    ...each('layer', view.layers),
    ['t', (time > 0 || !playing) && short(time)],
    ['play', playing && time > 0 && 1],
    ['speed', speed !== 1 && speed],
    ['loop', !loop && 0],
  ];
}

function screenFields(view: View): Field[] {
  const { camera, detour, field } = view;
  const refFields = (key: string, ref: NodeRef): Field[] => [
    [key, ref.path],
    [`${key}-in`, ref.file !== '' && ref.file !== view.request.path && ref.file],
  ];
  const detourFields = (): Field[] => {
    if (detour?.kind === 'array') return refFields('array', detour.array);
    return detour ? [[detour.kind, detour.kind === 'text' ? 1 : detour.name]] : [];
  };
  return [
    ['camera', camera && [...camera.position, ...camera.target].map(short).join()],
    ['eye', view.eye?.map(short).join()],
    ['look', view.look?.map(short).join()],
    ['fov', view.fov && short(view.fov)],
    ['through', view.through],
    ['fly', view.flying !== undefined && Number(view.flying)],
    ['bare', view.bare && 1],
    ['ortho', view.orthographic && 1],
    ['mode', view.mode !== 'shaded' && view.mode],
    ...switched('on', 'off', view.overlays),
    ['background', view.background?.slice(1)],
    ['light', view.light.some((angle) => angle !== 0) && view.light.join()],
    ['exposure', view.exposure !== 0 && view.exposure],
    ['ruler', view.ruler?.flat().map(short).join()],
    ['left', view.leftPanel !== 'files' && view.leftPanel],
    ['panel', view.rightPanel !== 'structure' && view.rightPanel],
    ['part', view.part],
    ['vertex', view.vertex],
    ['triangle', view.triangle],
    ...(field ? refFields('field', field) : []),
    ...detourFields(),
    ...each('hide-column', view.hiddenColumns),
  ];
}

/** The fragment, without its `#`. What is at its default is left out. */
export function encodeLink(link: Link): string {
  const { urls, data } = link;
  const base = pathBase(urls, link.view.request.path !== '');
  const view = mapViewPaths(link.view, (path) => {
    if (base === '') return path;
    if (path === base) return '.';
    return path.startsWith(`${base}/`) ? path.slice(base.length + 1) : `/${path}`;
  });
  const fields: Field[] = [
    ['v', LINK_VERSION],
    ['embed', link.embed && 1],
    ['sample', link.sample && 1],
    ['served', link.served && 1],
    ...each('url', urls),
    ...requestFields(view.request),
    ...poseFields(view),
    ...screenFields(view),
    ...each(
      'file',
      link.files.map(({ path, size, fingerprint }) => `${size}:${fingerprint}:${path}`),
    ),
    ['more-files', link.files.length > 0 && link.unnamedFiles],
    // The length comes first and the data last, so that a cut link can be told from a whole one.
    ['length', data?.length],
    ['data', data],
  ];
  return encodeFragment(
    fields.filter((field): field is FragmentField => field[1] !== undefined && field[1] !== false),
  );
}
