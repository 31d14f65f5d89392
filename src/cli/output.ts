import { once } from 'node:events';
import { describeDiagnostic, type Diagnostic, type Progress } from '../asset/model/asset';

/** Names come from files, and must not be able to steer the terminal. */
export function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (mark) => `\\x${mark.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export async function write(data: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(data)) await once(process.stdout, 'drain');
}

export function writeLines(lines: string[]): Promise<void> {
  return write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function writeJson(value: unknown): Promise<void> {
  return write(`${JSON.stringify(value, null, 2)}\n`);
}

export function tell(message: string): void {
  showProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** Shows one passing line on a terminal, or clears it. Logs get none. */
export function showProgress(progress?: Progress): void {
  const { stderr } = process;
  if (!stderr.isTTY) return;
  const text = progress ? `${Math.floor((progress.fraction ?? 0) * 100)}% ${progress.label}` : '';
  stderr.write(`\r\x1b[K${printable(text).slice(0, stderr.columns - 1)}`);
}

export function tellDiagnostics(diagnostics: Diagnostic[]): void {
  for (const diagnostic of diagnostics) {
    tell(`${diagnostic.severity}: ${describeDiagnostic(diagnostic)}`);
  }
}
