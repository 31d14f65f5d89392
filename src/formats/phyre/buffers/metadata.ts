import { bindingsOf, createMaterial, type Material } from '../../../asset/model/material';
import { createNode, type SceneNode } from '../../../asset/model/model';
import { decomposeMatrix, identityMatrix } from '../../../asset/model/transforms';
import type { Quat, Vec3 } from '../../../asset/model/vectors';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { imagePaths, type TextureSet } from '../../shared/companions/textures';
import { readJson } from '../../shared/text/json';
import type { JsonValue } from '../../shared/text/json-value';
import { buildMaterial, wrapNamed, type MaterialFacts } from '../materials';

/** The `metadata.json` that ed8pkg2gltf writes above a folder of buffers. */
export interface Metadata {
  context: DecodeContext;
  materials: JsonValue;
  nodes: SceneNode[];
}

/** Extracted images keep the cluster's order of rows, and so are upside down. */
const FLIP_V = [1, 0, 0, -1, 0, 1];

function readNodes(context: DecodeContext, list: JsonValue[]): SceneNode[] {
  const nodes = list.map((item) => {
    const transform = item.get('matrix').exists
      ? decomposeMatrix(Float32Array.from(item.get('matrix').vector([...identityMatrix()])))
      : {
          translation: item.get('translation').vector<Vec3>([0, 0, 0]),
          rotation: item.get('rotation').vector<Quat>([0, 0, 0, 1]),
          scale: item.get('scale').vector<Vec3>([1, 1, 1]),
        };
    const source = context.ref(item.path);
    return createNode(item.get('name').string(''), 'node', { ...transform, source });
  });
  list.forEach((item, parent) => {
    for (const child of item.get('children').items()) {
      // The tool also lists its own nodes for mesh segments, which it does not write here.
      const node = nodes.at(child.count());
      if (node) node.parent = parent;
    }
  });
  return nodes;
}

export async function readMetadata(context: DecodeContext): Promise<Metadata> {
  const root = await readJson(context);
  // The key is spelt this way in the files.
  const nodes = context.attempt('the nodes', () =>
    readNodes(context, root.get('heirarchy').items()),
  );
  return { context, materials: root.get('materials'), nodes: nodes ?? [] };
}

function readFacts(name: string, stored: JsonValue) {
  const facts: MaterialFacts = {
    name,
    parameters: [{ name: 'shader', value: stored.get('shader').string('') }],
    textures: new Map(),
    wraps: new Map(),
    switches: new Map(),
  };
  const images = stored.get('shaderTextures').entries();
  const paths = images.map(([parameter, path]) => ({ name: parameter, value: path.string() }));
  for (const path of paths) facts.parameters.push(path);
  for (const [parameter, sampler] of stored.get('shaderSamplerDefs').entries()) {
    const wrap = (member: string) => wrapNamed(sampler.get(member).string('repeat'));
    facts.wraps.set(parameter, [wrap('m_wrapS'), wrap('m_wrapT')]);
  }
  for (const [parameter, numbers] of stored.get('shaderParameters').entries()) {
    facts.parameters.push({ name: parameter, value: numbers.items().map((it) => it.number(0)) });
  }
  for (const [option, value] of stored.get('shaderSwitches').entries()) {
    facts.switches.set(option, value.string(''));
    facts.parameters.push({ name: option, value: value.string('') });
  }
  return { facts, paths };
}

export async function readMaterial(
  metadata: Metadata | undefined,
  name: string,
  textures: TextureSet,
): Promise<Material> {
  if (!metadata) return createMaterial(name);
  const { context, materials } = metadata;
  const stored = context.attempt(`the material ${name}`, () => {
    const record = materials.get(name);
    if (!record.exists) throw materials.fault('there is no material of this name');
    return { ...readFacts(name, record), source: context.ref(record.path) };
  });
  if (!stored) return createMaterial(name);
  for (const { name: parameter, value } of stored.paths) {
    const file = baseName(value);
    // The tool writes every texture as DDS, whatever its name says.
    const images = [`./${value}`, `./textures/${file}`].flatMap((path) =>
      imagePaths(path, ['dds', 'png']),
    );
    const paths = [...images, `./${file}.phyre`];
    const texture = await textures.find({ name: value, paths, byName: true }, context);
    stored.facts.textures.set(parameter, texture);
  }
  const material = { ...buildMaterial(stored.facts), source: stored.source };
  for (const [, binding] of bindingsOf(material)) {
    if (!/\.phyre$/i.test(textures.list[binding.texture].path ?? '')) binding.transform = FLIP_V;
  }
  return material;
}
