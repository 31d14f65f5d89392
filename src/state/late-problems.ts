import type { Diagnostic } from '../asset/model/asset';
import { messageOf } from '../binary/format-error';
import { useApp, type AppState, type Opened } from './store';
import { Cancelled } from './worker/engine-client';

/** Textures are decoded after the asset has arrived, and so are their faults. */
export function reportTextureFailure(opened: Opened, texture: number, error: unknown): void {
  const { name, path } = opened.asset.model?.textures[texture] ?? {};
  if (error instanceof Cancelled) return;
  const message = `the texture "${name}" cannot be shown: ${messageOf(error)}`;
  const diagnostic: Diagnostic = {
    severity: 'warning',
    code: 'bad-texture',
    message,
    file: path ?? undefined,
  };
  useApp.setState((state) => ({
    late: { opened, diagnostics: [...lateDiagnostics(state), diagnostic] },
  }));
}

const NONE: Diagnostic[] = [];

function lateDiagnostics({ late, opened }: AppState): Diagnostic[] {
  return late && late.opened === opened ? late.diagnostics : NONE;
}

/** All that is wrong with the opened asset. */
export function useDiagnostics(opened: Opened | undefined): Diagnostic[] {
  const late = useApp(lateDiagnostics);
  const early = opened?.asset.diagnostics ?? NONE;
  return late.length > 0 ? [...early, ...late] : early;
}
