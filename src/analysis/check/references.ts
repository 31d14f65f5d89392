import type { Diagnostic, Reference } from '../../asset/model/asset';

/** References that Rigscope could follow, but that a game may not. */
export function looseReferences(references: Reference[]): Diagnostic[] {
  return references.flatMap(({ from, field, role, name, path, match }): Diagnostic[] => {
    const common = { severity: 'warning', file: from, field } as const;
    if (match === 'other-case') {
      const message = `the ${role} "${name}" matches ${path} only if case is ignored`;
      return [{ ...common, code: 'case-mismatch', message }];
    }
    if (match === 'name-only') {
      const message = `the ${role} "${name}" is not at that path; ${path} has its name`;
      return [{ ...common, code: 'misplaced-file', message }];
    }
    return [];
  });
}
