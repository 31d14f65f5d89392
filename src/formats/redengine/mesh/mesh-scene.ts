import type { LazyModel } from '../../../asset/model/model';
import type { Budget } from '../../shared/budget';
import type { Depot } from '../depot';
import type { MaterialList } from '../materials/material-list';

/** What a mesh needs of the scene that it is placed in. */
export interface MeshScene {
  readonly model: LazyModel;
  readonly depot: Depot;
  readonly budget: Budget;
  readonly materials: MaterialList;
}
