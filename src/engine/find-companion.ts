import type { Reference } from '../asset/model/asset';
import type { FileEntry } from '../files/file-entry';
import { lookUp } from '../files/lookup';
import { foldedName } from '../files/paths';
import type { FileRequest } from '../formats/format';
import type { DecodeSession } from './decode-session';

interface Finding {
  file?: FileEntry;
  match?: Reference['match'];
  tried: string[];
}

function appliedNamesake({ used, pending }: DecodeSession, request: FileRequest) {
  if (used.size + pending.size === 0) return undefined;
  const names = request.paths.map(foldedName);
  return [...used, ...pending].findLast((file) => names.includes(foldedName(file.path)));
}

/** The user's choice, else the family's rules, else its guess. */
export async function findCompanion(
  session: DecodeSession,
  from: FileEntry,
  request: FileRequest,
): Promise<Finding> {
  const found = await lookUp(session.files, from, request);
  const picked = session.picked.get(request.name);
  const chosen =
    picked === undefined ? appliedNamesake(session, request) : await session.files.get(picked);
  const { tried } = found;
  let finding: Finding = found;
  if (chosen && chosen !== found.file) finding = { file: chosen, match: 'chosen', tried };
  else if (!found.file && request.guess) finding = { file: request.guess, match: 'guessed', tried };
  if (finding.file) session.markUsed(finding.file);
  return finding;
}
