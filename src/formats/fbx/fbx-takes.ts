import { childAtPath, childrenNamed } from '../shared/text/named-children';
import { readCurve, readLegacyCurve, TICKS_PER_SECOND } from './fbx-curve-records';
import type { Curve } from './fbx-curves';
import type { FbxDocument, FbxObject } from './fbx-objects';
import { childNumbers, childText, pathOf, textOf, type FbxRecord } from './fbx-record';

/** What drives one component of a property: keys, or else a value for the whole take. */
export interface Channel {
  curve?: () => Curve;
  fixed?: number;
}

export interface Take {
  name: string;
  /** In seconds. If they are equal, the keys decide. */
  start: number;
  end: number;
  /** For each object and property, the channel of each component. */
  channels: Map<FbxObject, Map<string, Channel[]>>;
  path: string;
}

const AXES = ['X', 'Y', 'Z'];
export const TRANSFORM_PROPERTIES = ['Lcl Translation', 'Lcl Rotation', 'Lcl Scaling'];
const LEGACY_PROPERTIES = new Map(
  ['T', 'R', 'S'].map((letter, i) => [letter, TRANSFORM_PROPERTIES[i]]),
);

function once(read: () => Curve): () => Curve {
  let curve: Curve | undefined;
  return () => (curve ??= read());
}

/** Where layers drive the same property, the base layer has it. */
function addChannels(take: Take, object: FbxObject, property: string, channels: Channel[]): void {
  const properties = take.channels.get(object) ?? new Map<string, Channel[]>();
  take.channels.set(object, properties);
  if (!properties.has(property)) properties.set(property, channels);
}

function curveNodeChannels(node: FbxObject, property: string): Channel[] {
  return (property.startsWith('Lcl') ? AXES : [property]).map((component) => {
    const curve = node.inputs.find((link) => link.property === `d|${component}`)?.object;
    const fixed = node.properties.own.get(`d|${component}`)?.at(0);
    return {
      curve: curve && once(() => readCurve(curve.record)),
      fixed: typeof fixed === 'number' ? fixed : undefined,
    };
  });
}

function readStack(stack: FbxObject): Take {
  const [start, end] = ['LocalStart', 'LocalStop'].map(
    (name) => stack.properties.number(name, 0) / TICKS_PER_SECOND,
  );
  const take: Take = { name: stack.name, start, end, channels: new Map(), path: stack.path };
  for (const node of stack
    .inputsOf('AnimationLayer')
    .flatMap((layer) => layer.inputsOf('AnimationCurveNode'))) {
    for (const { object, property } of node.owners) {
      if (property !== '') addChannels(take, object, property, curveNodeChannels(node, property));
    }
  }
  return take;
}

function legacyChannel(record: FbxRecord | undefined): Channel {
  const fixed = childText(record, 'Default');
  return {
    curve: record && once(() => readLegacyCurve(record)),
    fixed: fixed === '' ? undefined : Number(fixed),
  };
}

function readLegacyTake(record: FbxRecord, document: FbxDocument): Take {
  const [start = 0, end = 0] = Array.from(
    childNumbers(record, 'LocalTime'),
    (ticks) => ticks / TICKS_PER_SECOND,
  );
  const take: Take = {
    name: textOf(record.values[0]),
    start,
    end,
    channels: new Map(),
    path: pathOf(record),
  };
  for (const model of childrenNamed(record, 'Model')) {
    const object = document.objects.get(textOf(model.values[0]));
    if (!object) continue;
    for (const channel of childrenNamed(model, 'Channel')) {
      const name = textOf(channel.values[0]);
      if (name !== 'Transform') addChannels(take, object, name, [legacyChannel(channel)]);
      for (const part of channel.children) {
        const property = LEGACY_PROPERTIES.get(textOf(part.values[0]));
        const axis = (letter: string) =>
          legacyChannel(part.children.find(({ values }) => values[0] === letter));
        if (property) addChannels(take, object, property, AXES.map(axis));
      }
    }
  }
  return take;
}

export function readTakes(document: FbxDocument): Take[] {
  const takes =
    document.version < 7000
      ? childrenNamed(childAtPath(document.root, 'Takes'), 'Take').map((take) =>
          readLegacyTake(take, document),
        )
      : document.ofType('AnimationStack').map(readStack);
  return takes.filter(({ channels }) => channels.size > 0);
}

/** Whether any take changes the model's own transform as time passes. */
export function isMovedByKeys(object: FbxObject, takes: Take[]): boolean {
  return takes.some(({ channels }) =>
    TRANSFORM_PROPERTIES.flatMap((name) => curvesOf(channels.get(object)?.get(name))).some(
      ({ values }) => Array.from(values).some((value) => Math.abs(value - values[0]) > 1e-3),
    ),
  );
}

export function curvesOf(channels: Channel[] = []): Curve[] {
  return channels.flatMap(({ curve }) => (curve?.().times.length ? [curve()] : []));
}
