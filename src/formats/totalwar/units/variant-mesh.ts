// Format reference: https://github.com/donkeyProgramming/TheAssetEditor
import type { FileEntry } from '../../../files/file-entry';
import { lookUp } from '../../../files/lookup';
import { stemOf } from '../../../files/paths';
import type { DecodeContext, Decoder } from '../../format';
import { Budget } from '../../shared/budget';
import { formatIdOf } from '../../shared/companions/drop-files';
import { readXml, type XmlAnnotator, type XmlNode } from '../../shared/text/xml';
import { readRigidModel } from './read-rigid-model';
import { assembleUnit, type UnitPart } from './unit';
import { gameFile, readWsModel } from './wsmodel';

const NOTHING = 'None';
const MAX_VISITS = 20_000;
const DECAL_ATTRIBUTES = ['decal_diffuse', 'decal_normal'];
const FILE_ATTRIBUTES = ['model', 'definition', ...DECAL_ATTRIBUTES];

/** Where an element stands in the unit, and in which file. */
interface Place extends Omit<UnitPart, 'rigid'> {
  context: DecodeContext;
  /** The definitions that led here. */
  chain: FileEntry[];
  slotNames: string[];
}

const linkFiles: XmlAnnotator = ({ attributes }, attribute = '') =>
  FILE_ATTRIBUTES.includes(attribute) ? { link: { file: attributes[attribute] ?? '' } } : undefined;

async function readDefinition(context: DecodeContext) {
  return { context, root: await readXml(context, linkFiles) };
}

function childrenLike({ children }: XmlNode, name: RegExp): XmlNode[] {
  return children.filter((child) => name.test(child.name));
}

const slotsOf = (mesh: XmlNode) => childrenLike(mesh, /^SLOT$/i);
const alternativesOf = (slot: XmlNode) => childrenLike(slot, /^VARIANT_MESH(_REFERENCE)?$/i);

/** The files that an alternative names. One without a file of its own stands for its slots'. */
function filesNamedBy(mesh: XmlNode): string[] {
  const own = mesh.attributes.model || mesh.attributes.definition;
  return own ? [own] : slotsOf(mesh).flatMap(alternativesOf).flatMap(filesNamedBy);
}

/** Walks a definition, taking one alternative in each slot. */
class Outfitter {
  readonly parts: UnitPart[] = [];
  private readonly budget = new Budget('meshes', MAX_VISITS);
  private readonly slotIds = new Map<string, number>();

  async visitMesh(mesh: XmlNode, place: Place): Promise<void> {
    this.budget.spend(1);
    const { context, slot, attachPoint, hidden } = place;
    const modelFile = await this.find(mesh, 'model', place);
    if (modelFile) {
      const format = await formatIdOf(context, modelFile);
      const rigid = await context.read(
        modelFile,
        format === 'wsmodel' ? readWsModel : readRigidModel,
      );
      if (rigid) this.parts.push({ rigid, slot, attachPoint, hidden });
    }
    const definitionFile = await this.find(mesh, 'definition', place);
    if (definitionFile) await this.visitDefinition(definitionFile, place);
    for (const name of DECAL_ATTRIBUTES.flatMap((key) => mesh.attributes[key] ?? [])) {
      await context.find({
        name,
        role: 'decal list',
        paths: [`${name}.texture_array`],
        optional: true,
      });
    }
    for (const inner of slotsOf(mesh)) await this.visitSlot(inner, place);
  }

  private async find(mesh: XmlNode, attribute: string, { context, hidden }: Place) {
    const name = mesh.attributes[attribute];
    return name
      ? context.find({ ...gameFile(name, attribute, mesh.path), optional: hidden })
      : undefined;
  }

  private async visitDefinition(file: FileEntry, place: Place): Promise<void> {
    if (place.chain.includes(file)) {
      place.context.report('warning', 'reference-cycle', `${stemOf(file.path)} includes itself`);
      return;
    }
    const definition = await place.context.read(file, readDefinition);
    if (!definition) return;
    const { context, root } = definition;
    await this.visitMesh(root, { ...place, context, chain: [...place.chain, file] });
  }

  private async visitSlot(slot: XmlNode, outer: Place): Promise<void> {
    this.budget.spend(1);
    const name = slot.attributes.name || 'slot';
    const place: Place = {
      ...outer,
      slot: { name, source: outer.context.ref(slot.path) },
      slotNames: [...outer.slotNames, name],
      attachPoint: slot.attributes.attach_point || outer.attachPoint,
      // Stumps are what is left of severed limbs.
      hidden: outer.hidden || /^stump_/i.test(name) || undefined,
    };
    const chosen = await this.choose(alternativesOf(slot), place);
    if (chosen) await this.visitMesh(chosen, place);
  }

  /** The game picks at random. The default here is the first alternative that is in the drop. */
  private async choose(alternatives: XmlNode[], { context, slotNames }: Place) {
    if (alternatives.length === 0) return undefined;
    const labels: string[] = [];
    let firstFound: string | undefined;
    for (const [index, mesh] of alternatives.entries()) {
      const paths = filesNamedBy(mesh);
      this.budget.spend(1 + paths.length);
      const { file } = await lookUp(context.files, context.file, { paths, byName: true });
      const lack = paths.length > 0 && !file ? ' (missing)' : '';
      labels.push(`${index + 1}: ${stemOf(paths.at(0) ?? 'empty')}${lack}`);
      if (file) firstFound ??= labels[index];
    }
    const way = slotNames.join('/');
    const occurrence = (this.slotIds.get(way) ?? 0) + 1;
    this.slotIds.set(way, occurrence);
    const label = occurrence > 1 ? `${way} ${occurrence}` : way;
    const choices = [...labels, NOTHING];
    const choice = context.option({
      id: `slot:${label}`,
      label,
      choices,
      value: firstFound ?? labels[0],
    });
    return choice === NOTHING ? undefined : alternatives[labels.indexOf(choice)];
  }
}

export const decodeVariantMesh: Decoder = async (context) => {
  const { root } = await readDefinition(context);
  const outfitter = new Outfitter();
  const slot = { name: stemOf(context.file.path), source: context.ref(root.path) };
  await outfitter.visitMesh(root, { context, slot, chain: [context.file], slotNames: [] });
  return { model: await assembleUnit(context, outfitter.parts) };
};
