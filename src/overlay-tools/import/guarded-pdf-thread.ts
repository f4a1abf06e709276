import { parentPort, workerData } from 'node:worker_threads';
import { flattenPdf } from '../../render/pdf/flatten-pdf';
import type { Answer } from './guarded-pdf';

const reply = (answer: Answer): void => parentPort?.postMessage(answer);

flattenPdf(workerData as Uint8Array).then(
  (page) => reply({ page }),
  (error: Error) => reply({ problem: error.message }),
);
