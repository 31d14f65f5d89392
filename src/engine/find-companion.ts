import type { Reference } from '../asset/asset';
import type { FileEntry } from '../files/file-entry';
import { lookUp } from '../files/lookup';
import { baseName, foldPath } from '../files/paths';
import type { FileRequest } from '../formats/format';
import type { DecodeSession } from './decode-session';

interface Finding {
  file?: FileEntry;
  match?: Reference['match'];
  tried: string[];
}

async function chosenByUser(session: DecodeSession, request: FileRequest) {
  const picked = new Map(Object.entries(session.request.picked ?? {})).get(request.name);
  if (picked !== undefined) return session.files.get(picked);

  const names = request.paths.map((path) => foldPath(baseName(path)));
  const applied = [...session.used, ...session.pending];
  return applied.findLast((file) => names.includes(foldPath(baseName(file.path))));
}

/** The user's choice, else the family's rules, else its guess. */
export async function findCompanion(
  session: DecodeSession,
  from: FileEntry,
  request: FileRequest,
): Promise<Finding> {
  const found = await lookUp(session.files, from, request);
  const chosen = await chosenByUser(session, request);
  let finding: Finding = found;
  if (chosen && chosen !== found.file) finding = { ...found, file: chosen, match: 'chosen' };
  else if (!found.file && request.guess)
    finding = { ...found, file: request.guess, match: 'guessed' };
  if (finding.file) session.markUsed(finding.file);
  return finding;
}
