import { expect, it } from 'vitest';
import { layerClips } from './clip-choice';

it('lets a layer stand idle until a clip is chosen for it', () => {
  const clips = [
    { name: 'run', layer: 'Legs' },
    { name: 'stand', layer: 'Torso' },
    { name: 'fire', layer: 'Torso' },
    { name: 'die' },
  ];
  const along = (main, chosen) =>
    layerClips({ clips, defaultLayers: ['stand'] }, main, chosen).map(({ name }) => name);
  expect(along(clips[0], [])).toEqual(['stand']);
  expect(along(clips[0], ['fire'])).toEqual(['fire']);
  expect(along(clips[3], [])).toEqual([]);
});
