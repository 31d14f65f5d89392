import { identityMatrix } from '../../model/transforms';
import type { Bounds } from '../measure';
import { Pose } from '../pose';
import { VERTEX } from './draw-list';
import { EffectSimulation } from './simulation';

const MOMENTS = 24;
/** Sprites often grow without end as they fade, and should not push the camera away. */
const FAINT = 0.25;

/** Widens `bounds` to all that the model's subject effects show in their course. */
export function addEffectBounds(pose: Pose, bounds: Bounds): Bounds {
  const subjects = pose.model.effects?.filter((effect) => effect.isSubject) ?? [];
  if (subjects.length === 0) return bounds;
  const simulation = new EffectSimulation(pose);
  const later = new Pose(pose.model);
  const { list } = simulation;
  for (let moment = 0; moment < MOMENTS; moment++) {
    const fraction = (moment + 0.5) / MOMENTS;
    const clips = pose.clips.map((playing) => ({
      ...playing,
      time: playing.clip.duration * fraction,
    }));
    simulation.begin(later.update(clips, pose.controlValues), identityMatrix());
    for (const effect of subjects) {
      const seconds = effect.group.duration / effect.group.speed / effect.speed;
      simulation.draw(effect, seconds * fraction);
    }
    const width = VERTEX.width;
    for (let quad = 0; quad < list.vertexCount * width; quad += 4 * width) {
      const corners = [0, 1, 2, 3].map((corner) => quad + corner * width);
      const shows = corners.some((at) => list.vertices[at + VERTEX.color + 3] >= FAINT);
      const isFinite = (at: number) => list.vertices.subarray(at, at + 3).every(Number.isFinite);
      if (shows) for (const at of corners.filter(isFinite)) bounds.add(list.vertices, at);
    }
  }
  return bounds;
}
