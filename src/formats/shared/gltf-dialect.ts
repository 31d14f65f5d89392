import type { LazyModel } from '../../asset/model/model';
import type { DecodeContext } from '../format';
import type { JsonValue } from './text/json-value';

/** A decoded glTF that has not been finished yet. */
export interface GltfExport {
  model: LazyModel;
  /** For each mesh of the model, the glTF mesh that it is a primitive of. */
  origins: { mesh: JsonValue }[];
}

/** Lets a family complete the glTF files that its own tools export. */
export interface GltfDialect {
  recognizes(model: LazyModel): boolean;
  complete(context: DecodeContext, gltf: GltfExport): Promise<void>;
}
