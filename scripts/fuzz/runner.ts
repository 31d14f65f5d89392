import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Job, Report } from './run-format';

/** The limit on a mutation is in processor time. This only ends one that would never finish. */
const HUNG_AFTER_MS = 120_000;
const SCRIPT = fileURLToPath(import.meta.resolve('./fuzz-format.js'));

export interface Outcome {
  faults: string[];
  cpuSeconds: number;
  slowest: number;
}

function startProcess() {
  const child = spawn(
    process.execPath,
    ['--enable-source-maps', '--max-old-space-size=1024', SCRIPT],
    { stdio: ['pipe', 'pipe', 'ignore'] },
  );
  return { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
}

/** Runs jobs in one process, which stays warm, and starts another when a mutation has killed it. */
export class Runner {
  private running?: ReturnType<typeof startProcess>;

  async run(job: Job, faults: string[] = []): Promise<Outcome> {
    const { child, lines } = (this.running ??= startProcess());
    child.stdin.write(`${JSON.stringify(job)}\n`);
    const watchdog = setTimeout(() => child.kill('SIGKILL'), HUNG_AFTER_MS);
    const steps: string[] = [];
    try {
      for (let line = await lines.next(); !line.done; line = await lines.next()) {
        watchdog.refresh();
        // Some codecs print messages of their own.
        if (!line.value.startsWith('{"')) continue;
        const report = JSON.parse(line.value) as Report;
        if ('step' in report) steps.push(report.step);
        else if ('fault' in report) faults.push(report.fault);
        else return { faults, ...report };
      }
    } finally {
      clearTimeout(watchdog);
    }
    this.running = undefined;
    if (steps.length === 0) throw new Error(`The mutations of ${job.seedFile} did not start`);
    faults.push(`${steps.at(-1)} ${child.killed ? 'it hung' : 'the process died'}`);
    return this.run({ ...job, skip: job.skip + steps.length }, faults);
  }

  close(): void {
    this.running?.child.stdin.end();
  }
}
