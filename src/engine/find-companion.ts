import { NO_FILE, type Reference } from '../asset/model/asset';
import type { FileEntry } from '../files/file-entry';
import type { EngineRules, LookupResult } from '../files/lookup';
import { foldedName, foldPath, normalizePath, withoutExtension } from '../files/paths';
import type { DecodeContext, FileRequest } from '../formats/format';
import { lookUpInAnyCodePage } from './code-pages';
import type { DecodeSession } from './decode-session';

type Finding = Omit<LookupResult, 'match'> & Pick<Reference, 'match'>;

function appliedNamesake({ used, pending }: DecodeSession, { paths, fallbacks = [] }: FileRequest) {
  if (used.size + pending.size === 0) return undefined;
  const names = [...paths, ...fallbacks].map(foldedName);
  return [...used, ...pending].findLast((file) => names.includes(foldedName(file.path)));
}

/** Whether the name differs from the file in case. Folders and endings that we added do not count. */
function differsInCase(name: string, { gamePath }: FileEntry): boolean {
  const written = normalizePath(name);
  const path = [gamePath, withoutExtension(gamePath)];
  return [written, withoutExtension(written)].some((part) =>
    path.some((whole) => foldPath(whole).endsWith(foldPath(part)) && !whole.endsWith(part)),
  );
}

function riskOf(request: FileRequest, { file, match }: Finding, engine?: EngineRules) {
  if (match === 'name-only' && /[\\/]/.test(request.name)) return 'misplaced-file';
  // Engines ignore case inside their archives.
  const isLoose = file && file.container === file.enclosure;
  const canFail = match === 'other-case' && engine?.caseMatters && isLoose && !request.optional;
  return canFail && differsInCase(request.name, file) ? 'case-mismatch' : undefined;
}

/** The user's choice, else what the rules found, else the family's guess. */
async function decide(
  session: DecodeSession,
  request: FileRequest,
  name: string,
  result: LookupResult,
): Promise<Finding> {
  const { guess } = request;
  const own: Finding = !result.file && guess ? { ...result, ...guess, match: 'guessed' } : result;
  const picked = session.picked.get(name) ?? session.picked.get(request.name);
  const { tried } = own;
  const candidates = [...(own.file ? [own.file] : []), ...(own.candidates ?? [])];
  if (picked === NO_FILE) return { tried, candidates, reason: 'you refused what was found' };

  const file =
    picked === undefined ? appliedNamesake(session, request) : await session.files.get(picked);
  const isExact = own.match === 'exact' || own.match === 'other-case';
  if (!file || (file === own.file && isExact)) return own;
  return { file, match: 'chosen', tried, candidates: candidates.filter((other) => other !== file) };
}

/** Seeks the file of a reference, and describes how it was found. */
export async function findCompanion(
  session: DecodeSession,
  context: DecodeContext,
  request: FileRequest,
  engine?: EngineRules,
): Promise<{ file?: FileEntry; reference: Omit<Reference, 'from' | 'found'> }> {
  const { name, result } = await lookUpInAnyCodePage(context, request, session.request);
  const finding = await decide(session, request, name, result);
  const { file, match, tried, reason, candidates } = finding;
  if (file) session.markUsed(file);
  const { role, field, unused } = request;
  const reference = {
    name,
    role,
    path: file?.path ?? null,
    match,
    reason,
    candidates: candidates?.length ? candidates.map(({ path }) => path) : undefined,
    unused,
    risk: unused ? undefined : riskOf(request, finding, engine),
    tried,
    field,
  } as const;
  if (!file && result.isUnanswered) {
    context.report('warning', 'unreadable', `some files could not be fetched: ${result.reason}`);
  }
  return { file, reference };
}
