import type { Diagnostic, Severity } from '../asset/model/asset';
import { FormatError, messageOf, type FaultSite } from '../binary/format-error';
import type { TreeNode } from '../binary/tree/tree-node';
import { offsetAt } from '../binary/tree/tree-path';

/** The caller asks for what the file does not have: a clip, a variant, a field. */
export class InvalidArgument extends Error {}

/** Completes a site from the file's tree: a field knows its offset. */
export function locateSite(site: FaultSite, file: string, root?: TreeNode): FaultSite {
  const located = Object.assign({}, site, { file: site.file ?? file });
  if (root && site.field && site.offset === undefined && located.file === file) {
    const offset = offsetAt(root, site.field);
    if (offset !== undefined) located.offset = offset;
  }
  return located;
}

/** Says plainly what went wrong in reading `file`, whatever was thrown. */
export function diagnose(
  error: unknown,
  severity: Severity,
  file: string,
  root?: TreeNode,
): Diagnostic {
  if (error instanceof FormatError) {
    const { code, message, site } = error;
    return { severity, code, message, ...locateSite(site, file, root) };
  }
  const message = `Rigscope failed while reading this file (${messageOf(error)})`;
  return { severity, code: 'internal', message, file };
}
