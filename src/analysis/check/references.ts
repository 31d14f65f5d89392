import type { Diagnostic, Reference } from '../../asset/model/asset';

/** References that Rigscope could follow, but that a game may not. */
export function looseReferences(references: Reference[]): Diagnostic[] {
  return references.flatMap(({ from, field, role, name, path, risk }): Diagnostic[] => {
    const common = { severity: 'warning', file: from, field } as const;
    if (risk === 'case-mismatch') {
      const message = `the ${role} "${name}" matches ${path} only if case is ignored`;
      return [{ ...common, code: risk, message }];
    }
    if (risk === 'misplaced-file') {
      const message = `the ${role} "${name}" is not at that path; ${path} has its name`;
      return [{ ...common, code: risk, message }];
    }
    return [];
  });
}
