import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ClipOptions, ModelOptions, Moment } from '../api/types';
import { parseAmount, parseIndex } from './arguments';

/** What `addModelOptions` leaves in a command's options. */
export type ModelFlags = Omit<ModelOptions, 'still' | 'clips'> &
  Omit<Moment, 'clip'> & { clips?: ClipOptions[] };

function parseOffset(text: string): number[] {
  const numbers = text.split(',').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (numbers.length === 3 && numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError('Expected three numbers, such as 0,0,-24.');
}

function parseRange(text: string): ClipOptions {
  const [, from, to] = /^(\d+)-(\d+)$/.exec(text) ?? [];
  if (from === undefined) throw new InvalidArgumentError('Expected two frames, such as 0-19.');
  return { from: Number(from), to: Number(to) };
}

export function addModelOptions(command: Command): Command {
  const clips: ClipOptions[] = [];
  /** These options change the clip that was named last or, before any is, every clip. */
  const change = (options: ClipOptions) => {
    if (clips.length === 0 || options.clip !== undefined) clips.push({});
    Object.assign(clips[clips.length - 1], options);
    command.setOptionValue('clips', clips);
  };
  const precisions = ['int8', 'int16', 'float', 'double'];
  return command
    .option('--clip <name>', 'export only this clip; repeatable', (clip) => change({ clip }))
    .option('--name <name>', 'rename the last --clip', (name) => change({ name }))
    .option('--range <from-to>', 'keep only these frames of the last --clip', (text) =>
      change(parseRange(text)),
    )
    .option('--fps <n>', 'resample the last --clip, or else every clip', (text) =>
      change({ fps: parseAmount(text) }),
    )
    .option('--loop', 'make the last --clip loop, or else every clip')
    .option('--no-loop', 'make it play once')
    .on('option:loop', () => change({ loop: true }))
    .on('option:no-loop', () => change({ loop: false }))
    .option('--frame <n>', 'write this frame as a still mesh', parseIndex)
    .addOption(
      new Option('--time <s>', 'the same, in seconds').argParser(parseAmount).conflicts('frame'),
    )
    .option('--scale <n>', "multiply the size, after the change to the target's unit", parseAmount)
    .option('--offset <x,y,z>', "then move it, along the target's axes", parseOffset)
    .option('--animation-only', 'for IQM and IQE: only the skeleton and clips')
    .option(
      '--texture-folder <path>',
      "the game's folder for the textures (default: from the output's path)",
    )
    .addOption(
      new Option('--precision <type>', 'for Model 3D (default: float)').choices(precisions),
    );
}

export function modelOptionsOf(flags: ModelFlags): ModelOptions {
  const { clips, frame, time, scale, offset, animationOnly, textureFolder, precision } = flags;
  const still =
    (frame ?? time) === undefined ? undefined : { clip: clips?.at(0)?.clip, frame, time };
  return { clips, still, scale, offset, animationOnly, textureFolder, precision };
}
