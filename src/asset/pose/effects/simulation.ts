import { mat4, type ReadonlyMat4 } from 'gl-matrix';
import {
  createState,
  type Effect,
  type EffectElement,
  type EffectGroup,
  type Emitter,
  type Launch,
  type Look,
  type Nested,
  type Sprite,
} from '../../model/effect';
import { linearToSrgb } from '../../model/material';
import type { Pose } from '../pose';
import { Births } from './births';
import { drawLaunched, drawRibbon, layLevel, RIBBON_SEGMENTS } from './draw-launched';
import { DrawList } from './draw-list';
import { drawSheet, drawSprite, drawTrail, scaleOf, TRAIL_SEGMENTS } from './draw-shapes';
import { frameOf, lifeOf } from './launch';
import { NodeHistory } from './node-history';
import { ParameterHistory } from './parameter-history';
import { DRAW, randomFrame, slotCount, slotPeriod } from './particles';
import { childSeed, randomAt } from './random';
import { ElementSpace, NodeSpace, type Space } from './space';

/** Nested effects and particles that carry effects multiply, so a frame's work is bounded. */
const MAX_DEPTH = 6;
const MAX_STEPS = 40_000;

/** A light shows as a small glow, since there may be no surface for it to fall on. */
const GLOW: Sprite = {
  kind: 'sprite',
  facing: 'camera',
  size: [0.3, 0.3],
  pivot: [0.5, 0.5],
  unscaled: [true, true],
};

/**
 * Turns a posed model's effects into quads and lights. It keeps nothing from frame to frame, so a
 * moment looks the same however it was reached, and it reuses all its buffers.
 */
export class EffectSimulation {
  readonly list = new DrawList();
  private readonly root: NodeSpace;
  private readonly inner: ElementSpace[];
  private readonly parameters: ParameterHistory;
  private readonly births = new Births();
  private readonly world = new Float32Array(16);
  private readonly state = createState();
  private camera: ReadonlyMat4 = mat4.create();
  private steps = 0;

  constructor(pose: Pose) {
    this.root = new NodeSpace(new NodeHistory(pose));
    this.parameters = new ParameterHistory(pose);
    this.inner = Array.from({ length: MAX_DEPTH }, () => new ElementSpace(this.parameters));
  }

  /** Draws every running effect for a camera with this world matrix. */
  update(pose: Pose, camera: ReadonlyMat4): DrawList {
    const { effects } = pose.model;
    this.begin(pose, camera);
    for (let i = 0; effects && i < effects.length; i++) this.draw(effects[i], pose.effectTimes[i]);
    return this.list;
  }

  /** Starts an empty frame. */
  begin(pose: Pose, camera: ReadonlyMat4): void {
    this.camera = camera;
    this.steps = 0;
    this.list.clear();
    this.root.history.restart(pose);
    this.parameters.pose = pose;
  }

  /** Adds one effect as it is `seconds` after its start. */
  draw(effect: Effect, seconds: number): void {
    if (!(seconds >= 0)) return;
    const { root } = this;
    root.node = effect.node;
    root.time = seconds * effect.speed;
    root.speed = effect.speed;
    root.alpha = 1;
    this.list.firstTexture = effect.firstTexture;
    this.parameters.first = effect.firstParameter ?? 0;
    this.useTint(effect.material);
    this.drawGroup(effect.group, root, 0);
  }

  private useTint(material: number | undefined): void {
    const { model, materialColors } = this.parameters.pose;
    for (let c = 0; c < 4; c++) {
      const level =
        material === undefined
          ? 1
          : model.materials[material].baseColor[c] * materialColors[material * 4 + c];
      this.list.tint[c] = c < 3 && level !== 1 ? linearToSrgb(level) : Math.min(level, 1);
    }
  }

  private isSwitchedOff({ switchedBy }: EffectElement): boolean {
    this.parameters.secondsAgo = 0;
    return switchedBy !== undefined && this.parameters.valueOf(switchedBy)[0] === 0;
  }

  private drawGroup(group: EffectGroup, space: Space, depth: number): void {
    space.time *= group.speed;
    space.speed *= group.speed;
    space.alpha *= group.alpha;
    space.scale = group.scale;
    for (let i = 0; i < group.elements.length && this.steps < MAX_STEPS; i++) {
      this.drawElement(group.elements[i], space, depth);
    }
  }

  private drawElement(element: EffectElement, space: Space, depth: number): void {
    const { list, world, state } = this;
    const { shape } = element;
    this.steps++;
    if (!space.locate(world, state, element, 0)) return;
    const age = space.time - element.motion.delay;
    state.color[3] *= space.alpha;
    list.useLook(element.look, age);
    switch (shape.kind) {
      case 'ribbon': {
        this.steps += RIBBON_SEGMENTS;
        const inner = this.inner.at(depth)?.enter(space, element, shape.emitter);
        return (
          inner && drawRibbon(list, shape, inner, this.parameters, element.switchedBy, this.camera)
        );
      }
      case 'sprite':
        if (this.isSwitchedOff(element)) return;
        if (element.isOnGround) layLevel(world, true);
        return drawSprite(list, shape, world, state, this.camera);
      case 'sheet':
        return drawSheet(list, shape, world, state, age);
      case 'trail':
        this.steps += TRAIL_SEGMENTS;
        return drawTrail(list, shape, element, space);
      case 'light':
        list.addLight(world, state.color, shape.range * scaleOf(world));
        return drawSprite(list, GLOW, world, state, this.camera);
      case 'emitter':
        return depth < MAX_DEPTH ? this.drawParticles(shape, element, space, depth) : undefined;
      case 'nested':
        return depth < MAX_DEPTH ? this.drawNested(shape, element, space, depth) : undefined;
    }
  }

  private drawNested(nested: Nested, element: EffectElement, outer: Space, depth: number): void {
    const { group, speed, loop } = nested;
    const space = this.inner[depth].enter(outer, element);
    const time = (outer.time - element.motion.delay) * speed;
    space.time = loop ? time % (group.duration / group.speed) : time;
    space.speed *= speed;
    space.alpha = this.state.color[3];
    space.seed = childSeed(outer.seed, element.seed);
    this.drawGroup(group, space, depth + 1);
  }

  private drawParticles(emitter: Emitter, element: EffectElement, outer: Space, depth: number) {
    const { world, state } = this;
    const alpha = state.color[3];
    const space = this.inner[depth].enter(outer, element, emitter);
    const seed = childSeed(outer.seed, element.seed);
    if (emitter.launch) return this.drawBirths(emitter, emitter.launch, element.look, space, seed);
    const slots = slotCount(emitter);
    const period = slotPeriod(emitter);
    for (let slot = 0; slot < slots && this.steps++ < MAX_STEPS; slot++) {
      const running = outer.time - element.motion.delay - slot / emitter.rate;
      if (running < 0) return;
      space.time = running % period;
      space.seed = childSeed(seed, Math.floor(running / period) * slots + slot);
      if (space.time >= emitter.life || !space.locateParticle(world, state, 0)) continue;
      space.alpha = state.color[3] *= alpha;
      if (emitter.carries) this.drawElement(emitter.carries, space, depth + 1);
      else this.drawParticle(emitter, element.look, space);
    }
  }

  /** The particles that the clip has emitted and that still live, oldest first. */
  private drawBirths(
    emitter: Emitter,
    launch: Launch,
    look: Look,
    space: ElementSpace,
    seed: number,
  ): void {
    const { list, world, state, parameters } = this;
    const births = this.births.begin(emitter, parameters);
    const longest = Math.max(
      parameters.greatest(launch.life[0]),
      parameters.greatest(launch.life[1]),
    );
    const last = births.lastBefore(0);
    const first = births.lastBefore(longest) + 1;
    // A full emitter skips births, so its particles are spread over all ages.
    const kept = emitter.limit / (last - first + 1);
    for (let particle = first; particle <= last && this.steps++ < MAX_STEPS; particle++) {
      space.seed = childSeed(seed, births.identityOf(particle));
      if (randomAt(space.seed, DRAW.kept) >= kept) continue;
      space.time = parameters.secondsAgo = Math.max(0, births.ageOf(particle));
      space.life = lifeOf(launch, parameters, space.seed);
      if (!(space.time < space.life)) continue;
      space.locateParticle(world, state, 0);
      state.color[3] *= space.alpha;
      const start = emitter.randomFrame ? randomFrame(space.seed, look.columns * look.rows) : 0;
      list.useLook(look, space.time, start + frameOf(launch, space.time / space.life));
      drawLaunched(list, emitter, space, world, state, this.camera);
    }
  }

  private drawParticle(emitter: Emitter, look: Look, { time, seed }: Space): void {
    const frame = emitter.randomFrame ? randomFrame(seed, look.columns * look.rows) : 0;
    this.list.useLook(look, time, frame);
    drawSprite(this.list, emitter.sprite, this.world, this.state, this.camera);
  }
}
