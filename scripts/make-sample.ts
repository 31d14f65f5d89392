// Writes the robot that the first screen offers, as a real IQM file and its texture.
import { writeFileSync } from 'node:fs';
import { writeIqm } from '../fixtures/iqm';
import { buildBody } from './sample/body';
import { ANIMATIONS, BIND_POSE } from './sample/motion';
import { paintAtlas } from './sample/paint';
import { jointIndex, JOINTS } from './sample/skeleton';

const folder = new URL('../public/samples/', import.meta.url);

const model = writeIqm({
  ...buildBody('robot.png'),
  joints: JOINTS.map(({ name, parent }, index) => ({
    name,
    parent: jointIndex(parent),
    pose: BIND_POSE[index],
  })),
  animations: ANIMATIONS,
  comment: 'The Rigscope sample robot. MIT licence.',
});
writeFileSync(new URL('robot.iqm', folder), model);
writeFileSync(new URL('robot.png', folder), paintAtlas());
