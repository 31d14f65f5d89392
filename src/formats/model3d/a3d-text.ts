import { withDecimalPoint } from '../../binary/text/decimal-comma';
import { TextScanner } from '../../binary/text/text-scanner';
import type { TreeGroup } from '../../binary/tree/tree-group';
import { LineRows } from '../shared/text/line-rows';
import type { Color, Model3dContent, Weight } from './model3d-content';

/** Reads what follows a block's keyword. */
export type BlockReader = (scanner: A3dScanner, tree: TreeGroup, content: Model3dContent) => void;

/** The tokens that the blocks of a text file share. */
export class A3dScanner extends TextScanner {
  /** Calls `readLine` for each line up to the next empty one, and records them as `lines`. */
  eachLine(tree: TreeGroup, readLine: (row: number) => void, isBulk = false): void {
    const rows = new LineRows(this, tree, 'lines', isBulk);
    try {
      for (this.nextLine(); this.hasToken(); this.nextLine()) {
        rows.add(this.position);
        readLine(rows.count - 1);
      }
    } finally {
      rows.close();
    }
  }

  /** The first character of the next token on the line. */
  peek(): string {
    return this.hasToken() ? this.text[this.position] : '';
  }

  /** The specification says `#AARRGGBB`, but files have red last. Voxel types add more after a slash. */
  color(): Color {
    const digits = /^#([\da-f]{1,8})(\/|$)/i.exec(this.token() ?? '')?.[1];
    if (!digits) throw this.fault('expected a colour such as #ff336699');
    const value = Number.parseInt(digits.length === 6 ? `ff${digits}` : digits, 16);
    return [0, 8, 16, 24].map((shift) => ((value >>> shift) & 255) / 255);
  }

  /** Reads any `bone:weight` pairs into a new skin, and gives its index or -1. */
  skin(content: Model3dContent): number {
    const weights: Weight[] = [];
    while (/\d/.test(this.peek())) {
      const [bone, weight = 1] = (this.token() ?? '').split(':').map(withDecimalPoint).map(Number);
      if (!Number.isInteger(bone) || Number.isNaN(weight)) throw this.fault('expected bone:weight');
      weights.push({ bone, weight });
    }
    return weights.length > 0 ? content.skins.push(weights) - 1 : -1;
  }
}
