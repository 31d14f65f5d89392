import type { PublishedFiles } from '../../format';

const REPOSITORY = 'https://raw.githubusercontent.com/Frodo45127/rpfm-schemas/master';

/** `key` is RPFM's name for the game. With `hasDataFiles`, its tables' files are called `data__`. */
const GAMES = [
  { game: 'Warhammer III', schema: 'wh3', key: 'warhammer_3', hasDataFiles: true },
  { game: 'Warhammer II', schema: 'wh2', key: 'warhammer_2', hasDataFiles: true },
  { game: 'Warhammer', schema: 'wh', key: 'warhammer', hasDataFiles: true },
  { game: 'Pharaoh Dynasties', schema: 'ph_dyn', key: 'pharaoh_dynasties', hasDataFiles: true },
  { game: 'Pharaoh', schema: 'ph', key: 'pharaoh', hasDataFiles: true },
  { game: 'Troy', schema: 'troy', key: 'troy', hasDataFiles: true },
  { game: 'Three Kingdoms', schema: '3k', key: 'three_kingdoms', hasDataFiles: true },
  { game: 'Thrones of Britannia', schema: 'tob', key: 'thrones_of_britannia' },
  { game: 'Attila', schema: 'att', key: 'attila' },
  { game: 'Rome II', schema: 'rom2', key: 'rome_2' },
  { game: 'Shogun 2', schema: 'sho2', key: 'shogun_2' },
  { game: 'Napoleon', schema: 'nap', key: 'napoleon' },
  { game: 'Empire', schema: 'emp', key: 'empire' },
];

export function gameOfSchema(fileName: string) {
  return GAMES.find(({ schema }) => fileName.toLowerCase().startsWith(`schema_${schema}.`));
}

export const PUBLISHED_SCHEMAS: PublishedFiles = {
  role: 'schema',
  publisher: 'the RPFM project on GitHub',
  files: GAMES.map(({ game, schema }) => ({ game, url: `${REPOSITORY}/schema_${schema}.ron` })),
};
