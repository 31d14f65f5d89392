import type { MaterialParameter } from '../../../asset/model/material';
import { shortestFloat32 } from '../../../binary/struct/scalars';
import type { FieldValue } from '../../../binary/tree/tree-node';
import type { Depot } from '../depot';
import { fillPlaceholders } from '../placeholders';
import type { Property, Resource } from '../property';

export const MATERIAL_CLASSES = ['CMaterialInstance', 'CMaterialTemplate'];
const MAX_CHAIN_LENGTH = 64;
/** Where each class of template parameter keeps its default. */
const DEFAULT_FIELD = /^(?!parameterName$|register$|min$|max$)/;

export interface Parameter {
  value: Property;
  /** Set when the value names a file. ArchiveXL's placeholders are filled in. */
  resource?: Resource;
  origin: string;
}

/** A material with all that it inherits. */
export interface MaterialChain {
  /** The nearest first. Only the last can be missing. */
  links: { name: string; isMissing?: boolean }[];
  parameters: Map<string, Parameter>;
  isMasked: boolean;
  /** Set when the chain reaches its template. */
  template?: Property;
}

/** The names and values that an instance sets. */
export function instanceValues(instance: Property): [string, Property][] {
  return instance
    .get('values')
    .items()
    .flatMap((pair) => pair.entries());
}

function templateValues(template: Property): [string, Property][] {
  const parameters = template
    .get('parameters')
    .items()
    .flatMap((stage) => stage.items());
  return parameters.map((parameter) => {
    const stated = parameter.entries().find(([name]) => DEFAULT_FIELD.test(name));
    return [parameter.get('parameterName').text(), stated?.[1] ?? parameter.get('scalar')];
  });
}

export function withPlaceholders(resource: Resource | undefined, values: Map<string, string>) {
  return resource && { ...resource, name: fillPlaceholders(resource.name, values) };
}

function checkAgainstTemplate({ parameters, links }: MaterialChain, known: Set<string>): void {
  for (const [name, { value }] of parameters) {
    if (known.has(name)) continue;
    const message = `the template "${links.at(-1)?.name}" has no parameter "${name}", so it is ignored`;
    value.report('warning', 'unknown-parameter', message);
  }
}

/** Follows `baseMaterial` from `first`, which is called `name`. The nearest value wins. */
export async function followChain(
  depot: Depot,
  first: Property | undefined,
  name: string,
  placeholders = new Map<string, string>(),
): Promise<MaterialChain> {
  const chain: MaterialChain = {
    links: [{ name, isMissing: !first }],
    parameters: new Map(),
    isMasked: false,
  };
  const visited = new Set<string>();
  for (let link = first, origin = name; link;) {
    visited.add(link.id);
    const isTemplate = link.type === 'CMaterialTemplate';
    const values = isTemplate ? templateValues(link) : instanceValues(link);
    if (isTemplate) checkAgainstTemplate(chain, new Set(values.map(([key]) => key)));
    for (const [key, value] of values) {
      if (chain.parameters.has(key)) continue;
      const resource = withPlaceholders(value.resource(), placeholders);
      chain.parameters.set(key, { value, resource, origin });
    }
    if (isTemplate) return { ...chain, template: link };

    chain.isMasked ||= link.get('enableMask').flag();
    const base = withPlaceholders(link.get('baseMaterial').resource(), placeholders);
    if (!base) break;
    origin = base.name;
    link = await depot.load(base, ...MATERIAL_CLASSES);
    chain.links.push({ name: origin, isMissing: !link });
    if (link && (visited.has(link.id) || visited.size > MAX_CHAIN_LENGTH)) {
      const way = chain.links.map((each) => each.name).join(' → ');
      base.at.report('error', 'material-cycle', `the material never reaches a template: ${way}`);
      break;
    }
  }
  return chain;
}

const isColor = (value: Property) =>
  value.type === 'Color' || value.get('Red').exists || value.get('Alpha').exists;

/** Red, green, blue and alpha from 0 to 255, or the four parts of a vector. */
function componentsOf(value: Property): number[] {
  const names = isColor(value) ? ['Red', 'Green', 'Blue', 'Alpha'] : ['X', 'Y', 'Z', 'W'];
  return names.map((name) => value.get(name).number());
}

export function colorOf(value: Property): number[] {
  return componentsOf(value).map((level) => (isColor(value) ? level / 255 : level));
}

function shownValue({ value, resource }: Parameter): FieldValue {
  const { scalar } = value;
  if (resource) return resource.name;
  if (typeof scalar === 'number') return shortestFloat32(Math.fround(scalar));
  if (typeof scalar === 'string' || typeof scalar === 'boolean') return scalar;
  if (!value.exists) return 0;
  return isColor(value) || value.type === 'Vector4' || value.get('X').exists
    ? componentsOf(value)
    : 'none';
}

/** The chain's links, then each parameter's final value and the file that set it. */
export function describeChain({ links, parameters }: MaterialChain): MaterialParameter[] {
  return [
    ...links.map(({ name, isMissing }, index) => ({
      name: index === 0 ? 'Instance' : `Base ${index}`,
      value: isMissing ? `${name} (not in the drop)` : name,
    })),
    ...[...parameters].map(([name, parameter]) => ({
      name,
      value: shownValue(parameter),
      origin: parameter.origin,
    })),
  ];
}
