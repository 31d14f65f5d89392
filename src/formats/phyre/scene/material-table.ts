import type { Material } from '../../../asset/model/material';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { TextureSet } from '../../shared/companions/textures';
import type { ClusterObject } from '../cluster/object';
import { readParameters, WRAP_NAMES } from '../cluster/parameters';
import { readCluster } from '../cluster/read-cluster';
import { buildMaterial, packageFile, wrapNamed, type MaterialFacts } from '../materials';

async function readSwitches(context: DecodeContext): Promise<Map<string, string>> {
  const switches = readCluster(await context.reader()).all('PMaterialSwitch');
  return new Map(switches.map((option) => [option.text('m_name'), option.text('m_value')]));
}

/** An import of `chr/images/x.dds` is the entry `x.dds.phyre`. */
function importedFile(reference: ClusterObject) {
  return { ...packageFile(`${baseName(reference.text('m_id'))}.phyre`), field: reference.path };
}

/** Blending and culling are not in the material, but in the shader that it names. */
async function addShader(context: DecodeContext, shader: ClusterObject, facts: MaterialFacts) {
  facts.parameters.push({ name: 'shader', value: shader.text('m_id') });
  const file = await context.find({ ...importedFile(shader), role: 'shader', optional: true });
  if (!file) return;
  facts.switches = (await context.read(file, readSwitches)) ?? facts.switches;
  for (const [name, value] of facts.switches) {
    facts.parameters.push({ name, value, origin: file.path });
  }
}

async function readMaterial(
  context: DecodeContext,
  textures: TextureSet,
  object: ClusterObject,
  name: string,
): Promise<Material> {
  const buffer = object.target('m_parameterBuffer');
  const parameters = (buffer && context.attempt(name, () => readParameters(buffer))) ?? [];
  const facts: MaterialFacts = {
    name,
    parameters: parameters.map((parameter) => ({ name: parameter.name, value: parameter.value })),
    textures: new Map(),
    wraps: new Map(),
    switches: new Map(),
  };
  for (const { name: parameter, texture, sampler } of parameters) {
    if (texture) facts.textures.set(parameter, await textures.find(importedFile(texture)));
    if (!sampler) continue;
    const wrap = (member: string) => wrapNamed(WRAP_NAMES.at(sampler.number(member)));
    facts.wraps.set(parameter, [wrap('m_wrapS'), wrap('m_wrapT')]);
  }
  const shader = object.target('m_effectVariant') ?? buffer?.target('m_effectVariant');
  if (shader?.member('m_id')) await addShader(context, shader, facts);
  object.memory.budget.spend(facts.parameters.length);
  return { ...buildMaterial(facts), source: context.ref(object.path) };
}

export async function readMaterials(
  context: DecodeContext,
  objects: ClusterObject[],
  nameOf: (object: ClusterObject) => string,
) {
  const textures = new TextureSet(context);
  const materials: Material[] = [];
  for (const object of objects) {
    const name = nameOf(object) || `material ${materials.length}`;
    materials.push(await readMaterial(context, textures, object, name));
  }
  return { materials, textures: textures.list };
}
