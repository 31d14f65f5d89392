import { attachModel } from '../../../asset/compose/attach';
import { createNode, LEVEL_LENS, type Camera, type LazyModel } from '../../../asset/model/model';
import { meshStates } from '../../../asset/model/parts';
import { boxLines, markerLines } from '../../../asset/model/shapes';
import type { Vec3 } from '../../../asset/model/vectors';
import { withoutExtension } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { Budget } from '../../shared/budget';
import { quatFromAngles } from '../../shared/idtech/conventions';
import { toNumber } from '../../shared/idtech/scripts/lines';
import { textOf, vectorOf, type Entity } from './entities';

const DEGREE = Math.PI / 180;
/** The games lift a new player by 9 units, and the eye is 26 above the player's origin. */
const EYE_HEIGHT = 35;
const SPAWN = /^(info_player_(start|deathmatch|duel)\w*|team_ctf_\w+(spawn|player))$/;
const MODEL_FORMATS = ['md3', 'mdc', 'glm', 'iqm'];
const SOUND_EXTENSIONS = ['wav', 'ogg', 'opus', 'mp3'];

/** A player's box, and a line the way that the player faces. */
const PLAYER_LINES = Float32Array.of(...boxLines([-15, -15, -24], [15, 15, 32]), 0, 0, 0, 32, 0, 0);
const MARKER_LINES = markerLines(8);

const MARKERS = [
  { classes: SPAWN, group: 'Spawn points', lines: PLAYER_LINES, shown: false },
  {
    classes: /^(item|weapon|ammo|holdable)_|flag$/,
    group: 'Items',
    lines: MARKER_LINES,
    shown: true,
  },
  { classes: /^light/, group: 'Lights', lines: MARKER_LINES, shown: false },
];
const OTHER_MARKER = { group: 'Other entities', lines: MARKER_LINES, shown: false };

function classOf(entity: Entity): string {
  return textOf(entity, 'classname').toLowerCase();
}

function rotationOf(entity: Entity) {
  const angles = vectorOf(entity, 'angles') ?? [0, toNumber(textOf(entity, 'angle')), 0];
  return quatFromAngles(angles[0], angles[1], angles[2], DEGREE);
}

function scaleOf(entity: Entity): Vec3 {
  const even = toNumber(textOf(entity, 'modelscale')) || 1;
  return vectorOf(entity, 'modelscale_vec') ?? [even, even, even];
}

export async function listSounds(context: DecodeContext, entities: Entity[]): Promise<void> {
  for (const { values } of entities) {
    for (const key of ['noise', 'music']) {
      const { text = '', field } = values.get(key) ?? {};
      // Music may be an opening and a loop. A star names a sound of the player's own model.
      const names = key === 'music' ? text.split(/\s+/) : [text];
      for (const name of names.filter((one) => /^[^*]*[/\\.]/.test(one))) {
        const others = SOUND_EXTENSIONS.map((ending) => `${withoutExtension(name)}.${ending}`);
        await context.find({ name, role: 'sound', paths: [name, ...others], field });
      }
    }
  }
}

/** Gives each entity that has a place a node, a marker, and the model that it names. */
export class EntityPlacer {
  /** By the number of a brush model: its entity's node, and whether the game draws it. */
  readonly brushModels = new Map<number, { node: number; isTrigger: boolean }>();
  private readonly cameras: Camera[] = [];
  private readonly firstMaterials = new Map<LazyModel, number>();
  private readonly budget = new Budget("the map's entities");

  constructor(
    private readonly context: DecodeContext,
    private readonly model: LazyModel,
  ) {}

  async placeAll(entities: Entity[]): Promise<void> {
    for (const [index, entity] of entities.entries()) await this.place(entity, index);
    this.model.cameras = this.cameras;
  }

  private async place(entity: Entity, index: number): Promise<void> {
    const { nodes, helpers } = this.model;
    const kind = classOf(entity);
    const translation = vectorOf(entity, 'origin');
    const brushModel = /^\*(\d+)$/.exec(textOf(entity, 'model'))?.[1];
    if (kind === 'worldspawn' || (!translation && brushModel === undefined)) return;

    this.budget.spendInstances();
    const name = `${textOf(entity, 'classname') || 'entity'} ${index}`;
    const source = this.context.ref(entity.path);
    const node = nodes.push(createNode(name, 'node', { translation, source })) - 1;
    if (brushModel !== undefined) {
      // On such an entity, an angle is the way that it moves.
      this.brushModels.set(Number(brushModel), { node, isTrigger: kind.startsWith('trigger_') });
    } else {
      nodes[node].rotation = rotationOf(entity);
      const { group, lines, shown } =
        MARKERS.find(({ classes }) => classes.test(kind)) ?? OTHER_MARKER;
      helpers.push({ name, group, node, lines, shown, source });
      await this.addModel(entity, 'model', node);
    }
    await this.addModel(entity, 'model2', node);
    if (SPAWN.test(kind)) this.addCamera(name, node);
  }

  private addCamera(name: string, parent: number): void {
    const eye = createNode('Eye', 'node', { parent, translation: [0, 0, EYE_HEIGHT] });
    const node = this.model.nodes.push(eye) - 1;
    this.cameras.push({ name, node, forward: [1, 0, 0], up: [0, 0, 1], lens: LEVEL_LENS });
  }

  private async addModel(entity: Entity, key: string, parent: number): Promise<void> {
    const { context } = this;
    const { text: name = '', field } = entity.values.get(key) ?? {};
    if (name === '' || name.startsWith('*')) return;
    // The compiler has made this class's model a part of the map's own surfaces.
    const unused = classOf(entity) === 'misc_model';
    const paths = [name, ...MODEL_FORMATS.map((ending) => `${withoutExtension(name)}.${ending}`)];
    const file = await context.find({ name, role: 'model', paths, field, unused });
    if (!file || unused || !MODEL_FORMATS.includes((await context.detect(file)).id)) return;
    const child = (await context.open(file))?.model;
    if (child) this.attach(child, name, parent, scaleOf(entity));
  }

  /** Copies of one model share its materials and textures. */
  private attach(child: LazyModel, name: string, parent: number, scale: Vec3): void {
    const { model } = this;
    const states = meshStates(child, { lod: 0, visibility: {} });
    const meshes = child.meshes.flatMap((mesh, index) =>
      states[index].drawn ? { ...mesh, material: states[index].material } : [],
    );
    this.budget.spendInstances(meshes.length + child.nodes.length);
    const known = this.firstMaterials.get(child);
    const shared = known === undefined ? {} : { materials: [], textures: [] };
    const part = { ...child, ...shared, meshes, helpers: [], controls: [] };
    const { firstMesh, firstMaterial } = attachModel(model, part, name, { parent, scale });
    this.firstMaterials.set(child, known ?? firstMaterial);
    for (const mesh of known === undefined ? [] : model.meshes.slice(firstMesh)) {
      if (mesh.material >= 0) mesh.material += (known ?? 0) - firstMaterial;
    }
  }
}
