// The PDF parser can loop or fill the memory on a damaged file, so a person's file is read on a thread that can be stopped.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { FlattenedPdf } from '../../render/pdf/flatten-pdf';
import { packagePath } from '../../system/package-path';

export interface Question {
  file: Uint8Array;
  page?: number;
}

export type Answer = { page: FlattenedPdf } | { problem: Message };

const MAX_HEAP_MB = 400;
const BASE_MS = 15_000;
const BYTES_A_MS = 1000;

export async function flattenGuarded(file: Uint8Array, page?: number): Promise<FlattenedPdf> {
  // The parser's remarks on standard error are kept from the user's terminal.
  const options = { stdout: true, stderr: true, resourceLimits: { maxOldGenerationSizeMb: MAX_HEAP_MB } };
  const workerData: Question = { file, page };
  const worker = new Worker(packagePath('dist/overlay-tools/import/guarded-pdf-thread.js'), { workerData, ...options });
  const signal = AbortSignal.timeout(BASE_MS + Math.ceil(file.length / BYTES_A_MS));
  const [answer] = (await once(worker, 'message', { signal }).catch(() => [
    { problem: msg('forms.pdfUnreadable', { reason: msg('forms.pdfComplex') }) },
  ])) as [Answer];
  await worker.terminate();
  if ('problem' in answer) throw new PagesprintError('overlay', answer.problem);
  return answer.page;
}
