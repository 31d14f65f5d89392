import { partOf } from '../asset/model/hierarchy';
import type { Model } from '../asset/model/model';

/**
 * The number that would give a part's meshes their present visibility in the game. The part is
 * the one that holds `node`. Bits that belong to no mesh stay set.
 */
export function visibilityMask(model: Model, node: number, isShown: (mesh: number) => boolean) {
  const part = partOf(model.nodes, node);
  let mask: { name: string; part: number; value: bigint } | undefined;
  for (const [index, { maskBit, node: carrier }] of model.meshes.entries()) {
    if (!maskBit || partOf(model.nodes, carrier) !== part) continue;
    mask ??= { name: maskBit.mask, part, value: BigInt.asUintN(maskBit.width, -1n) };
    if (!isShown(index)) mask.value &= ~(1n << BigInt(maskBit.bit));
  }
  return mask;
}
