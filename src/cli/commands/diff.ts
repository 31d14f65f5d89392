import { describeChange, summarizeDiff, type Difference } from '../../analysis/diff/difference';
import { diff as compare } from '../../api/operations';
import type { DropOptions } from '../../platform/node/locate';
import { EXIT } from '../errors';
import { showProgress, tell, writeJson, writeLines } from '../output';

export interface DiffOptions extends DropOptions {
  json?: boolean;
  tolerance?: number;
}

const MARKS = { added: '+', removed: '-', changed: '~' };

function lineOf(difference: Difference): string {
  const { kind, entry, subject } = difference;
  const parts = [entry, subject, describeChange(difference)].filter(Boolean);
  return `${MARKS[kind]} ${parts.join(': ')}`;
}

export async function diff([a, b]: [string, string], options: DiffOptions) {
  const report = await compare(a, b, { ...options, onProgress: showProgress });
  showProgress();
  await (options.json ? writeJson(report) : writeLines(report.differences.map(lineOf)));
  tell(summarizeDiff(report));
  return report.differences.length > 0 ? EXIT.badFile : EXIT.done;
}
