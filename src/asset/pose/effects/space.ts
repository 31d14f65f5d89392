import { mat4, vec3 } from 'gl-matrix';
import {
  createState,
  type EffectElement,
  type EffectState,
  type Emitter,
} from '../../model/effect';
import { riseOf, sampleLaunched } from './launch';
import { sampleMotion } from './motion';
import type { NodeHistory } from './node-history';
import type { ParameterHistory } from './parameter-history';
import { sampleParticle } from './particles';

const state = createState();
const local = mat4.create();
const size = vec3.create();

/** Moves and turns `matrix` by a state, and scales it by `scale`. */
export function placeBy(matrix: Float32Array, { rotation, position }: EffectState, scale = 1) {
  mat4.fromRotationTranslationScale(local, rotation, position, vec3.set(size, scale, scale, scale));
  mat4.multiply(matrix, matrix, local);
}

/** The coordinate frame and clock of a group of elements. It can be sampled at any recent time. */
export abstract class Space {
  time = 0;
  /** Seconds of this clock for each second of the clip. */
  speed = 1;
  scale = 1;
  alpha = 1;
  seed = 0;

  abstract matrixAt(out: Float32Array, secondsAgo: number): void;

  /**
   * Writes an element's state and its world matrix, which leaves out the element's own scale and
   * spin. Tells whether it showed then.
   */
  locate(out: Float32Array, own: EffectState, element: EffectElement, secondsAgo: number): boolean {
    const time = this.time - secondsAgo * this.speed;
    this.matrixAt(out, secondsAgo);
    mat4.scale(out, out, vec3.set(size, this.scale, this.scale, this.scale));
    for (let i = element.mounts.length - 1; i >= 0; i--) {
      sampleMotion(state, element.mounts[i], time);
      placeBy(out, state);
    }
    const shows = sampleMotion(own, element.motion, time, element.seed);
    placeBy(out, own);
    return shows;
  }
}

export class NodeSpace extends Space {
  node = 0;

  constructor(readonly history: NodeHistory) {
    super();
  }

  matrixAt(out: Float32Array, secondsAgo: number): void {
    this.history.matrixAt(out, this.node, secondsAgo);
  }
}

/** The space inside an element, or inside one of its particles. */
export class ElementSpace extends Space {
  /** The particle's emitter. The clock is then the particle's age. */
  emitter?: Emitter;
  /** The seconds for which a launched particle lives. */
  life = 1;
  private outer?: Space;
  private owner?: EffectElement;

  constructor(private readonly parameters: ParameterHistory) {
    super();
  }

  enter(outer: Space, owner: EffectElement, emitter?: Emitter): this {
    this.outer = outer;
    this.owner = owner;
    this.emitter = emitter;
    this.speed = outer.speed;
    this.scale = 1;
    this.alpha = outer.alpha;
    return this;
  }

  /** As `locate`, for the particle. It shows if its emitter did at its birth. */
  locateParticle(out: Float32Array, own: EffectState, secondsAgo: number): boolean {
    const { outer, owner, emitter } = this;
    if (!outer || !owner || !emitter) return false;
    const bornAgo = this.time / this.speed;
    const wasBorn = sampleMotion(state, owner.motion, outer.time - this.time);
    outer.locate(out, own, owner, emitter.bound ? secondsAgo : bornAgo);
    mat4.scale(out, out, vec3.set(size, own.scale, own.scale, own.scale));
    const age = Math.max(0, this.time - secondsAgo * this.speed);
    const { launch } = emitter;
    if (launch) {
      this.parameters.secondsAgo = bornAgo;
      sampleLaunched(own, emitter, launch, this.parameters, age, age / this.life, this.seed);
    } else {
      sampleParticle(own, emitter, age, this.seed);
    }
    placeBy(out, own);
    // In a finished model, Y is up.
    if (launch) out[13] += riseOf(launch, age);
    return wasBorn;
  }

  matrixAt(out: Float32Array, secondsAgo: number): void {
    if (this.emitter) this.locateParticle(out, state, secondsAgo);
    else if (this.owner) this.outer?.locate(out, state, this.owner, secondsAgo);
    mat4.scale(out, out, vec3.set(size, state.scale, state.scale, state.scale));
  }
}
