import { quat } from 'gl-matrix';
import type { Control, Track } from '../../asset/model/clip';
import type { DecodeContext } from '../format';
import type { Motion } from './motion';

interface Variable {
  name: string;
  motions: { node: number; motion: Motion }[];
  switches: { mesh: number; value: number }[];
}

/** Neighbouring keys are blended the short way round, so a turn needs one at least this often. */
const DEGREES_PER_KEY = 90;
const MAX_KEYS = 256;
const DEGREES_PER_RADIAN = 180 / Math.PI;

/** Only scripts know the range of a variable. Most run from 0 to 1; the rest are told by use. */
function rangeOf({ name, motions }: Variable): [number, number] {
  if (/^axle_steering/i.test(name)) return [-0.7, 0.7];
  if (/^axle_suspension/i.test(name)) return [-0.15, 0.15];
  const turnsBy = (degrees: number) =>
    motions.length > 0 &&
    motions.every(
      ({ motion }) => motion.kind === 'turn' && Math.abs(Math.abs(motion.factor) - degrees) < 0.01,
    );
  if (/^wheel_rotation/i.test(name) || turnsBy(DEGREES_PER_RADIAN)) return [-Math.PI, Math.PI];
  return turnsBy(1) ? [-180, 180] : [0, 1];
}

function motionTrack(index: number, motion: Motion, min: number, max: number): Track {
  const { axis, factor, offset } = motion;
  if (motion.kind === 'slide') {
    const times = Float32Array.of(min, max);
    const values = [min, max].flatMap((value) => axis.map((c) => c * (value * factor + offset)));
    return {
      target: 'translation',
      index,
      times,
      values: new Float32Array(values),
      additive: true,
    };
  }
  const steps = Math.min(Math.ceil((Math.abs(factor) * (max - min)) / DEGREES_PER_KEY), MAX_KEYS);
  const times = new Float32Array(steps + 1);
  const values = new Float32Array(times.length * 4);
  const rotation = quat.create();
  for (let key = 0; key <= steps; key++) {
    times[key] = min + ((max - min) * key) / (steps || 1);
    const angle = (times[key] * factor + offset) / DEGREES_PER_RADIAN;
    values.set(quat.setAxisAngle(rotation, axis, angle), key * 4);
  }
  return { target: 'rotation', index, times, values };
}

/** Shows the mesh while the variable rounds to `value`. */
function switchTrack(index: number, value: number): Track {
  const times = Float32Array.of(value - 1, value - 0.5, value + 0.5);
  return { target: 'visible', index, times, values: Float32Array.of(0, 1, 0), stepped: true };
}

/** The script variables that move and show meshes. As in the game, their case does not matter. */
export class Variables {
  private readonly byName = new Map<string, Variable>();

  constructor(private readonly context: DecodeContext) {}

  addMotion(node: number, stored: Motion): void {
    const motion = stored.offset === 0 || this.appliesOffsets() ? stored : { ...stored, offset: 0 };
    this.variable(motion.variable).motions.push({ node, motion });
  }

  addSwitch(name: string, mesh: number, value: number): void {
    this.variable(name).switches.push({ mesh, value });
  }

  controls(): Control[] {
    return [...this.byName.values()].map((variable) => {
      const { name, motions, switches } = variable;
      let [min, max] = rangeOf(variable);
      for (const { value } of switches) [min, max] = [Math.min(min, value), Math.max(max, value)];
      const moves = motions.length > 0;
      return {
        name,
        group: moves ? 'Animation' : 'Visibility',
        kind: !moves && min === 0 && max === 1 ? 'switch' : 'slider',
        min,
        max,
        // At 0, an object whose meshes all wait for a script would show nothing.
        initial: moves ? 0 : switches[0].value,
        tracks: [
          ...motions.map(({ node, motion }) => motionTrack(node, motion, min, max)),
          ...switches.map(({ mesh, value }) => switchTrack(mesh, value)),
        ],
      };
    });
  }

  /** An offset moves a mesh from where it was modelled even while its variable is 0. */
  private appliesOffsets(): boolean {
    const option = { id: 'offsets', label: 'Animation offsets', choices: ['off', 'on'] };
    return this.context.option({ ...option, value: 'off' }) === 'on';
  }

  private variable(name: string): Variable {
    const variable = this.byName.get(name.toLowerCase()) ?? { name, motions: [], switches: [] };
    this.byName.set(name.toLowerCase(), variable);
    return variable;
  }
}
