import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../messages';
import { flattenPdf } from '../../render/pdf/flatten-pdf';
import type { Answer, Question } from './guarded-pdf';

const reply = (answer: Answer): void => parentPort?.postMessage(answer);

const question = workerData as Question;

flattenPdf(question.file, question.page).then(
  (page) => reply({ page }),
  (error: Error) => reply({ problem: messageOf(error) }),
);
