import type { ModelOptions } from '../api/types';
import type { MapSlot } from '../asset/model/material';
import type { Conventions } from '../asset/model/model';
import type { BakedModel } from './bake/baked-model';
import type { Feature } from './bake/losses';

export interface CompanionFile {
  name: string;
  bytes: Uint8Array;
  /** The name by which games know it. It is used where no other file has that name. */
  usualName?: string;
}

/** A decoder's mirror. It lies in its family's folder, and uses the same struct descriptions. */
export interface ModelWriter {
  conventions: Conventions;
  /** What the format holds. All else that a model has is named as a loss. */
  holds: readonly Feature[];
  maps: readonly MapSlot[];
  /** `stem` is the file's name without its extension. The companions lie beside the model. */
  write(
    baked: BakedModel,
    stem: string,
    options: ModelOptions,
  ): Promise<WrittenModel> | WrittenModel;
}

export interface WrittenModel {
  bytes: Uint8Array;
  companions: CompanionFile[];
  /** How far the format's precision can move a vertex. */
  tolerance?: number;
}
