import type { SearchKind } from '../../api/types';

export const SEARCH_KINDS: readonly SearchKind[] = [
  'model',
  'effect',
  'map',
  'animation',
  'table',
  'text',
  'image',
  'sound',
  'archive',
  'other',
];
