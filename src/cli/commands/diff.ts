import { describeChange, summarizeDiff, type Difference } from '../../analysis/diff/difference';
import { diffPaths } from '../../engine/jobs/diff-files';
import { EXIT } from '../errors';
import { mountScope, type DropOptions } from '../../node/locate';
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
  const [first, second] = [await mountScope(a, options), await mountScope(b, options)];
  const report = await diffPaths([first, second], options.tolerance, showProgress);
  showProgress();
  await (options.json ? writeJson(report) : writeLines(report.differences.map(lineOf)));
  tell(summarizeDiff(report));
  return report.differences.length > 0 ? EXIT.badFile : EXIT.done;
}
