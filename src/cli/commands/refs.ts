import { refs as refsOfSource } from '../../api/catalogue-operations';
import type { Use, User } from '../../api/types';
import { describeSite } from '../../binary/format-error';
import type { DropOptions } from '../../platform/node/locate';
import { mountFile } from '../../platform/node/mount-path';
import { EXIT } from '../errors';
import { showProgress, writeJson, writeLines } from '../output';

function remark({ role, certain }: Use | User): string {
  if (role === undefined) return 'a mention';
  return certain ? role : `${role}, a guess`;
}

function useLine(use: Use): string {
  return `  ${use.file ?? `${use.name}, not found`} (${remark(use)})`;
}

function userLine(user: User): string {
  const { file, field, line, offset, via } = user;
  const site = describeSite((field ?? line) ? { file, field, line } : { file, offset });
  return `${'  '.repeat(via.length + 1)}${site} (${remark(user)})`;
}

function section(heading: string, lines: string[]): string[] {
  return [heading, ...(lines.length > 0 ? lines : ['  nothing'])];
}

export async function refs(path: string, options: DropOptions & { json?: boolean }) {
  const report = await refsOfSource(await mountFile(path, options), { onProgress: showProgress });
  showProgress();
  const { uses, usedBy } = report;
  if (options.json) await writeJson(report);
  else
    await writeLines([
      ...section('Uses', uses.map(useLine)),
      ...section('Used by', usedBy.map(userLine)),
    ]);
  return EXIT.done;
}
