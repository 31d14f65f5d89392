import { search as searchSource } from '../../api/catalogue-operations';
import type { SearchHit, SearchKind } from '../../api/types';
import { describeSite } from '../../binary/format-error';
import { counted } from '../../display/wording';
import type { DropOptions } from '../../platform/node/locate';
import { EXIT } from '../errors';
import { showProgress, tell, writeJson, writeLines } from '../output';

interface Options extends DropOptions {
  json?: boolean;
  regex?: boolean;
  kind?: SearchKind[];
}

function lineOf({ file, field, line, offset, text, ...hit }: SearchHit): string {
  if (hit.in === 'name') return file;
  if (line !== undefined) return `${file}:${line}: ${text.replaceAll('\t', ' ')}`;
  return `${describeSite(field ? { file, field } : { file, offset })}: ${text}`;
}

function printHits(hits: SearchHit[]): void {
  showProgress();
  void writeLines(hits.map(lineOf));
}

export async function search([path, text]: string[], options: Options) {
  const onHits = options.json ? undefined : printHits;
  const call = { ...options, kinds: options.kind, onHits, onProgress: showProgress };
  const report = await searchSource(path, text, call);
  showProgress();
  if (options.json) await writeJson(report);
  for (const { file, message } of report.unreadable)
    tell(`warning: ${file} was not searched: ${message}`);
  for (const file of report.truncated) tell(`warning: ${file} has more hits than are listed`);
  const files = new Set(report.hits.map(({ file }) => file));
  tell(`${counted(report.hits.length, 'hit')} in ${counted(files.size, 'file')}`);
  return report.hits.length > 0 ? EXIT.done : EXIT.badFile;
}
