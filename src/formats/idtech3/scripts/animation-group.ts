import type { TreeGroup } from '../../../binary/tree/tree-group';
import type { FileEntry } from '../../../files/file-entry';
import { baseName } from '../../../files/paths';
import type { DecodeContext } from '../../format';
import {
  GROUP_COLUMNS,
  isNamedRow,
  rangeOfRow,
  readAnimationConfig,
} from '../../shared/idtech/scripts/animation-config';
import { recordRow, type FrameRange } from '../../shared/idtech/scripts/frame-range';
import { linesOf, recordLine, scanScript } from '../../shared/idtech/scripts/lines';

/** An MDX file, if it was found, and the clips that lie in it. */
export interface AnimationFile {
  file?: FileEntry;
  ranges: FrameRange[];
}

/** Reads an Enemy Territory `.anim` and the rows that it includes. */
export async function readAnimationGroup(context: DecodeContext): Promise<AnimationFile[]> {
  const scanner = await scanScript(context);
  const list = context.tree.list('files');
  const files: AnimationFile[] = [];
  const included = new Set<FileEntry>();
  let tree = context.tree;
  let rows: TreeGroup | undefined;
  for (const line of linesOf(scanner)) {
    const [keyword, name = ''] = line.words;
    const find = (role: string) => {
      const field = recordLine(scanner, tree, line, { link: { file: name } });
      return context.find({
        name,
        role,
        field,
        paths: [name, `./${baseName(name)}`],
        byName: true,
      });
    };
    const current = files.at(-1);
    if (keyword.toLowerCase() === 'animfile') {
      tree = list.group('', 'animfile');
      tree.node.meaning = name;
      rows = undefined;
      files.push({ file: await find('animation'), ranges: [] });
    } else if (current && keyword === '#include') {
      const file = await find('clip list');
      // Once is enough for any game, and a file could else multiply its rows without end.
      if (!file || included.has(file)) continue;
      included.add(file);
      current.ranges = current.ranges.concat((await context.read(file, readAnimationConfig)) ?? []);
    } else if (current && isNamedRow(line)) {
      const row = recordRow(scanner, (rows ??= tree.list('clips')), line, GROUP_COLUMNS);
      current.ranges.push(rangeOfRow(context, keyword, row));
    }
  }
  return files;
}
