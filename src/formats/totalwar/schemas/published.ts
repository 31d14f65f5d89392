import type { PublishedFiles } from '../../format';

const REPOSITORY = 'https://raw.githubusercontent.com/Frodo45127/rpfm-schemas/master';

const GAMES = [
  ['Warhammer III', 'wh3'],
  ['Warhammer II', 'wh2'],
  ['Warhammer', 'wh'],
  ['Pharaoh Dynasties', 'ph_dyn'],
  ['Pharaoh', 'ph'],
  ['Troy', 'troy'],
  ['Three Kingdoms', '3k'],
  ['Thrones of Britannia', 'tob'],
  ['Attila', 'att'],
  ['Rome II', 'rom2'],
  ['Shogun 2', 'sho2'],
  ['Napoleon', 'nap'],
  ['Empire', 'emp'],
];

export const PUBLISHED_SCHEMAS: PublishedFiles = {
  role: 'schema',
  publisher: 'the RPFM project on GitHub',
  files: GAMES.map(([game, key]) => ({ game, url: `${REPOSITORY}/schema_${key}.ron` })),
};
