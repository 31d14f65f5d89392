import { quat } from 'gl-matrix';
import type { ClipEvent, Track } from '../../../asset/model/clip';
import type { Effect } from '../../../asset/model/effect';
import { createNode } from '../../../asset/model/model';
import type { Quat, Vec3 } from '../../../asset/model/vectors';
import { stemOf } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import { EFFECT_CAVEAT, EffectLibrary, speedOf } from '../gfx/effect-library';
import type { Section } from '../text/sections';
import type { Figure } from './figure';

const EFFECT_EVENT = 100;
const SOUND_EVENT = 101;
/** A standing effect has been running for a while, so that its particles are there. */
const STANDING_SECONDS = 2;

function startOf(event: Section): number {
  return Math.max(0, event.number('StartTime', event.number('FxStartTime'))) / 1000;
}

export function markOf(event: Section): ClipEvent {
  const type = event.number('EventType');
  const kind = type === EFFECT_EVENT ? 'effect' : type === SOUND_EVENT ? 'sound' : `event ${type}`;
  const file = event.text('FxFilePath');
  return { time: startOf(event), label: file === '' ? kind : `${kind}: ${file}` };
}

/** The clock of an event's effect, in a clip that plays at `speed` for `duration` seconds. */
export function clockTrack(event: Section, index: number, speed: number, duration: number): Track {
  const start = startOf(event) / speed;
  const span = event.number('TimeSpan', -1);
  const end = span > 0 ? start + span / 1000 / speed : Math.max(start, duration) + 1;
  const times = Float32Array.of(0, end, end);
  return { target: 'effect', index, times, values: Float32Array.of(-start, end - start, -1) };
}

/** Puts the effects of events on a figure's hooks. */
export class EventEffects {
  private readonly library: EffectLibrary;
  private readonly placed = new Map<Section, number | undefined>();

  constructor(
    private readonly context: DecodeContext,
    private readonly figure: Figure,
  ) {
    this.library = new EffectLibrary(figure.textures);
  }

  /** The index of the event's effect, if it has one that was found. */
  async place(event: Section, isStanding = false): Promise<number | undefined> {
    if (event.number('EventType') !== EFFECT_EVENT) return undefined;
    if (!this.placed.has(event)) this.placed.set(event, await this.add(event, isStanding));
    return this.placed.get(event);
  }

  private async add(event: Section, isStanding: boolean): Promise<number | undefined> {
    const gfx = await this.library.find(this.context, event.entry('FxFilePath'));
    if (!gfx) return undefined;
    const { model } = this.figure;
    const name = stemOf(event.text('FxFilePath'));
    const effect: Effect = {
      name,
      node: this.addNode(name, event),
      group: { ...gfx.group, alpha: gfx.group.alpha * event.number('GfxAlpha', 1) },
      firstTexture: 0,
      speed: speedOf(event, 'GfxSpeed'),
      restTime: isStanding ? STANDING_SECONDS : undefined,
    };
    model.caveat = EFFECT_CAVEAT;
    return (model.effects ??= []).push(effect) - 1;
  }

  private addNode(name: string, event: Section): number {
    const { model, rig } = this.figure;
    const rotation: Quat = [0, 0, 0, 1];
    quat.rotateY(rotation, rotation, event.number('HookYaw'));
    quat.rotateX(rotation, rotation, event.number('HookPitch'));
    quat.rotateZ(rotation, rotation, event.number('HookRot'));
    const scale = event.number('GfxScale', 1);
    const node = createNode(name, 'node', {
      parent: rig?.find(event.text('HookName')) ?? -1,
      translation: event.vector<Vec3>('HookOffset', [0, 0, 0]),
      rotation,
      scale: [scale, scale, scale],
      source: this.context.ref(event.tree.path),
    });
    return model.nodes.push(node) - 1;
  }
}
