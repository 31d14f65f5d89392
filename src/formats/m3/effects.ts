import {
  createState,
  type Effect,
  type EffectElement,
  type Look,
  type Shape,
} from '../../asset/model/effect';
import type { SceneNode } from '../../asset/model/model';
import { Budget } from '../shared/budget';
import type { RecordOf } from './container';
import { particleEmitter, ribbonShape, unitSprite, type ParticleRecord } from './emitters';
import {
  EMITTER_SHAPES,
  ParticleCopy,
  ParticleFlag,
  Particles,
  Projection,
  Ribbon,
} from './layout/emitters';
import type { EffectMaterial, MaterialLibrary } from './materials';
import type { M3File } from './read-m3';

/** Copies multiply a file's emitters. */
const MAX_EFFECTS = 2048;
const STAND_IN_ALPHA = 0.25;
/** An emitter has been there for longer than any particle lives. */
const LONG_AGO = -1000;

/** Reads particle systems, ribbons and projections as effects, and notes what it leaves out. */
export class EffectReader {
  readonly effects: Effect[] = [];
  readonly omitted = new Set<string>();
  private readonly budget = new Budget('emitters', MAX_EFFECTS);

  constructor(
    private readonly file: M3File,
    private readonly bones: SceneNode[],
    private readonly library: MaterialLibrary,
  ) {}

  async readAll(): Promise<this> {
    const { file } = this;
    for (const record of file.list('projections', Projection)) await this.addProjection(record);
    for (const record of file.list('ribbons', Ribbon)) await this.addRibbon(record);
    const copies = file.list('particleCopies', ParticleCopy);
    for (const record of file.list('particles', Particles)) await this.addParticles(record, copies);
    return this;
  }

  /** For a file that is nothing but effects. */
  asSubjects(): Effect[] {
    return this.effects.map((effect) => ({ ...effect, isSubject: true }));
  }

  /** For a figure, which the stand-ins for missing textures must not hide. */
  asTrimmings(): Effect[] {
    return this.effects.map((effect) => {
      const alpha = effect.group.elements[0].look.texture < 0 ? STAND_IN_ALPHA : 1;
      return { ...effect, group: { ...effect.group, alpha } };
    });
  }

  private async materialOf(entry: number, grid?: number[]): Promise<EffectMaterial | undefined> {
    const material = await this.library.forEffect(entry, grid);
    if (!material) this.omitted.add('distortion');
    return material;
  }

  private async addParticles(record: ParticleRecord, copies: RecordOf<typeof ParticleCopy>[]) {
    const { context, container } = this.file;
    if (record.get('flags') & ParticleFlag.models)
      return void this.omitted.add('particles that are models');
    const grid = record.get('flipbookGrid').map((cells) => Math.max(cells, 1));
    const material = await this.materialOf(record.get('material'), grid);
    if (!material) return;
    const shape = EMITTER_SHAPES.at(record.get('emitterShape'));
    if (shape === 'mesh' || shape === 'spline') this.omitted.add('the shapes of some emitters');
    if (record.get('trailSystem') >= 0) this.omitted.add('trails of particles');

    const [columns, rows] = material.isFlipbook ? grid : [1, 1];
    const listed = context.attempt('the copies', () =>
      container.numbers(record.get('copies'), 'u32'),
    );
    const owners = [record, ...Array.from(listed ?? []).flatMap((index) => copies.at(index) ?? [])];
    for (const owner of owners as RecordOf<typeof ParticleCopy>[]) {
      const emitter = particleEmitter(
        record,
        this.library.parameters,
        owner.get('rate'),
        owner.get('burst'),
      );
      this.add(owner.get('bone'), material, emitter, { columns, rows });
    }
  }

  private async addRibbon(record: RecordOf<typeof Ribbon>): Promise<void> {
    const { parameters } = this.library;
    const material = await this.materialOf(record.get('material'));
    if (!material) return;
    if (record.get('spline').count > 0) this.omitted.add('the curves of some ribbons');
    const element = this.add(record.get('bone'), material, ribbonShape(record, parameters), {
      swapUv: true,
    });
    element.switchedBy = parameters.add({ ...record.get('isActive'), isStepped: true });
  }

  private async addProjection(record: RecordOf<typeof Projection>): Promise<void> {
    const material = await this.materialOf(record.get('material'));
    if (!material) return;
    const [x, y] = [record.get('boxX'), record.get('boxY')].map(({ from, to }) => ({
      size: Math.abs(to.initial - from.initial),
      middle: (to.initial + from.initial) / 2,
    }));
    const sprite = unitSprite('fixed');
    sprite.size = [x.size, y.size];
    const element = this.add(record.get('bone'), material, sprite);
    const { from } = element.motion.segments[0];
    from.position = [x.middle, y.middle, 0];
    from.color[3] = Math.min(Math.max(...record.get('alphas')), 1) || 0;
    element.isOnGround = true;
    element.switchedBy = this.library.parameters.add({
      ...record.get('isActive'),
      isStepped: true,
    });
  }

  private add(
    bone: number,
    { material }: EffectMaterial,
    shape: Shape,
    changes: Partial<Look> = {},
  ): EffectElement {
    this.budget.spend(1);
    const { blend, maps, name } = this.library.materials[material];
    const look: Look = {
      texture: maps.baseColor?.texture ?? -1,
      blend: blend === 'add' || blend === 'multiply' ? blend : 'blend',
      ...{ columns: 1, rows: 1, frameSeconds: 0, scroll: [0, 0] },
      ...{ flipU: false, flipV: false, swapUv: false },
      ...changes,
    };
    const segments = [{ start: 0, duration: Infinity, from: createState(), modifiers: [] }];
    const motion = { delay: LONG_AGO, segments, cycles: 1, pause: 0 };
    const element = { shape, look, motion, mounts: [], seed: this.effects.length };
    this.effects.push({
      name: bone in this.bones ? this.bones[bone].name : name,
      node: bone,
      group: { elements: [element], scale: 1, alpha: 1, speed: 1, duration: 1 },
      material,
      firstTexture: 0,
      speed: 1,
      restTime: 0,
    });
    return element;
  }
}
