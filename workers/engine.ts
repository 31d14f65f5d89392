import { expose, transfer } from 'comlink';
import type { OpenRequest } from '../src/asset/model/asset';
import type { ProgressListener } from '../src/engine/decode-session';
import { EngineService, type Question } from '../src/engine/service/engine-service';
import type { JobStep } from '../src/engine/service/job-server';
import { packForTransfer } from '../src/engine/service/transfer';

function transferred<T>(value: T): T {
  const { packed, buffers } = packForTransfer(value);
  return buffers.length > 0 ? transfer(packed, buffers) : packed;
}

class EngineWorker extends EngineService {
  /** The watchdog calls this to find out whether the worker is stuck. */
  ping(): void {}

  override async open(request: OpenRequest, onProgress?: ProgressListener) {
    return transferred(await super.open(request, onProgress));
  }

  override async fileThumbnail(path: string) {
    return transferred(await super.fileThumbnail(path));
  }

  override async job(step: JobStep, ...args: unknown[]) {
    return transferred(await super.job(step, ...args));
  }

  override async ask<Q extends Question>(request: OpenRequest, question: Q, args: unknown[]) {
    return transferred(await super.ask(request, question, args));
  }
}

export type { EngineWorker };

expose(new EngineWorker());
