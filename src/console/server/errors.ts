import type { ErrorRequestHandler } from 'express';
import { PagesprintError } from '../../page/problems';
import { fileProblem } from '../../system/files';
import type { Refused } from '../answers';
import { MAX_UPLOAD_BYTES, Refusal } from './requests';
import { translated } from './translation';

/** Express's own errors have a status. */
type Failure = Error & { status?: number };

const MAX_MB = MAX_UPLOAD_BYTES >> 20;
const TOO_LARGE = new Refusal(
  413,
  `a file sent to the console may have at most ${MAX_MB} MB`,
  `コンソールに送れるファイルは ${MAX_MB} MB までです`,
);

function wordsFor(error: Failure): Refused {
  if (error instanceof Refusal) return { error: error.message, japanese: { [error.message]: error.japanese } };
  if (error.status === TOO_LARGE.status) return wordsFor(TOO_LARGE);
  const message = fileProblem(error);
  return translated({ error: message }, [message]);
}

export const answerError: ErrorRequestHandler = (error: Failure, _request, response, next) => {
  if (response.headersSent) {
    // A download that broke off has nobody left to tell.
    if (!response.destroyed) next(error);
    return;
  }
  const status = error instanceof PagesprintError ? 422 : (error.status ?? 500);
  response.status(status).json(wordsFor(error));
};
