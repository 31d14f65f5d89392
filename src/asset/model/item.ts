import type { NodeRef } from '../../binary/tree/tree-node';
import type { Image, ImageRegion } from './image';

/** One step on the way from a record to what the game shows for it. */
export interface ChainLink {
  /** What the step seeks, such as `Root entity`. */
  role: string;
  name: string;
  /** `elsewhere`: it is not among the files, but need not be, since the game may have it. */
  state: 'found' | 'missing' | 'elsewhere';
  note?: string;
  /** The field that holds the name. */
  source: NodeRef;
  /** The field that the name leads to. */
  target?: NodeRef;
}

/** A record of a game's data, resolved as the game would. */
export interface Item {
  name: string;
  description?: string;
  /** Only the worker has `load`. */
  icon?: { region: ImageRegion; load?: () => Promise<Image> };
  chain: ChainLink[];
}
