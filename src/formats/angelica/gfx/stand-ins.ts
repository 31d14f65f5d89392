import { mat4 } from 'gl-matrix';
import { attachModel } from '../../../asset/compose/attach';
import { bakeTransformTracks, type LazyClip, type Track } from '../../../asset/model/clip';
import { createState, type Motion } from '../../../asset/model/effect';
import { srgbToLinear } from '../../../asset/model/material';
import { createNode, type LazyModel } from '../../../asset/model/model';
import { markerLines } from '../../../asset/model/shapes';
import { decomposeMatrix, identityMatrix, writeTransform } from '../../../asset/model/transforms';
import type { Vec3 } from '../../../asset/model/vectors';
import { sampleMotion } from '../../../asset/pose/effects/motion';
import { placeBy } from '../../../asset/pose/effects/space';
import { stemOf } from '../../../files/paths';
import { findInGame } from '../game-paths';
import { resampleTracks } from '../model/resample';
import type { Gfx, GfxElement } from './effect-library';
import { typeOf } from './shapes';

const MARKER_RADIUS = 0.08;
const MAX_NODES = 512;
const MAX_MODELS = 32;

/** Gives an effect's own time at a time of the clip, or less than 0 while it is off. */
type Clock = (seconds: number) => number;
type TrackMaker = (times: Float32Array) => Track[] | Promise<Track[]>;

const state = createState();

function transformAt({ motion, mounts }: GfxElement, scale: number, time: number) {
  const matrix = identityMatrix();
  mat4.scale(matrix, matrix, [scale, scale, scale]);
  for (const mount of mounts.toReversed()) {
    sampleMotion(state, mount, time);
    placeBy(matrix, state);
  }
  sampleMotion(state, motion, time);
  placeBy(matrix, state, state.scale);
  return decomposeMatrix(matrix);
}

/** Tracks that show and tint a model's meshes and materials, as its element's key points say. */
function lookTracks(guest: LazyModel, motion: Motion, times: Float32Array, clock: Clock): Track[] {
  const shows = new Float32Array(times.length);
  const colors = new Float32Array(times.length * 4);
  times.forEach((seconds, frame) => {
    shows[frame] = Number(sampleMotion(state, motion, clock(seconds)));
    colors.set([...state.color.slice(0, 3).map(srgbToLinear), state.color[3]], frame * 4);
  });
  const each = (items: unknown[], track: Omit<Track, 'index' | 'times'>) =>
    items.map((_, index) => ({ ...track, index, times }));
  return [
    ...each(guest.meshes, { target: 'visible', values: shows, stepped: true }),
    ...each(guest.materials, { target: 'color', values: colors }),
  ];
}

/** Gives elements ordinary nodes, for what the simulation does not draw: models and markers. */
export class StandIns {
  private readonly makers: TrackMaker[] = [];
  private nodeCount = 0;
  private modelCount = 0;

  constructor(private readonly model: LazyModel) {}

  async add(gfx: Gfx, parent = -1, outerClock: Clock = (seconds) => seconds): Promise<void> {
    const clock: Clock = (seconds) => outerClock(seconds) * gfx.group.speed;
    for (const element of gfx.elements) {
      if (this.nodeCount++ >= MAX_NODES) return;
      const node = this.addNode(gfx, element, parent, clock);
      if (element.section.flag('IsDummy')) continue;
      const { nested, drawn, motion } = element;
      if (nested && drawn?.shape.kind === 'nested') {
        const { speed, loop } = drawn.shape;
        const period = loop ? nested.group.duration / nested.group.speed : Infinity;
        await this.add(nested, node, (seconds) => {
          const time = clock(seconds);
          return sampleMotion(state, motion, time) ? ((time - motion.delay) * speed) % period : -1;
        });
      } else if (!drawn && !(await this.addModel(gfx, element, node, clock))) {
        this.addMarker(gfx, element, node);
      }
    }
  }

  async tracks(times: Float32Array): Promise<Track[]> {
    return (await Promise.all(this.makers.map(async (make) => make(times)))).flat();
  }

  private addNode({ context, group }: Gfx, element: GfxElement, parent: number, clock: Clock) {
    const { section } = element;
    const placeAt = (seconds: number) => transformAt(element, group.scale, clock(seconds));
    const rest = { ...placeAt(0), parent, source: context.ref(section.tree.path) };
    const name = `${section.text('Name')} (${typeOf(section)})`;
    const node = this.model.nodes.push(createNode(name, 'node', rest)) - 1;
    this.makers.push((times) =>
      bakeTransformTracks([node], times, (frame, out) => {
        writeTransform(out, 0, placeAt(times[frame]));
      }),
    );
    return node;
  }

  private addMarker({ context }: Gfx, { section }: GfxElement, node: number): void {
    const span = ['StartPos', 'EndPos'].flatMap((key) => section.vector<Vec3>(key, [0, 0, 0]));
    this.model.helpers.push({
      name: this.model.nodes[node].name,
      group: 'Elements not drawn',
      node,
      lines: Float32Array.of(...markerLines(MARKER_RADIUS), ...span),
      shown: true,
      source: context.ref(section.tree.path),
    });
  }

  private async addModel({ context }: Gfx, element: GfxElement, node: number, clock: Clock) {
    const { section, motion } = element;
    const entry = section.entry('ModelPath') ?? section.entry('ECMPath');
    const file = await findInGame(context, entry, 'model', ['gfx/models', '']);
    const isModel = file && ['smd', 'ecm'].includes((await context.detect(file)).id);
    const opened = isModel && this.modelCount++ < MAX_MODELS && (await context.open(file))?.model;
    if (!opened) return false;

    const blend = section.blend();
    const isSolid = blend === 'blend' && motion.segments.every(({ from }) => from.color[3] === 1);
    const materials = opened.materials.map((material) =>
      isSolid ? material : { ...material, blend, unlit: true },
    );
    const guest = { ...opened, materials };
    const place = attachModel(this.model, guest, stemOf(file.path), { parent: node });
    const action = section.text('ModelActName') || section.text('ECMActName');
    const clip: LazyClip | undefined = guest.clips.find(({ name }) => name === action);
    this.makers.push(async (times) => {
      const period = clip?.duration || 1;
      const inClip = times.map((seconds) => Math.max(0, clock(seconds) - motion.delay) % period);
      const acting = resampleTracks((await clip?.load()) ?? [], inClip, times);
      return place.tracks([...acting, ...lookTracks(guest, motion, times, clock)]);
    });
    return true;
  }
}
