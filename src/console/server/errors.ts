import type { ErrorRequestHandler } from 'express';
import { msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import { causeOf } from '../../system/files';
import type { Refused } from '../answers';
import { MAX_UPLOAD_BYTES } from './requests';
import { translated } from './translation';

/** Express's own errors have a status, as an HttpError has. */
export const answerError: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, next) => {
  if (response.headersSent) {
    // A download that broke off has nobody left to tell.
    if (!response.destroyed) next(error);
    return;
  }
  const status = error.status ?? (error instanceof PagesprintError ? 422 : 500);
  const cause = status === 413 ? msg('console.tooLarge', { most: MAX_UPLOAD_BYTES >> 20 }) : causeOf(error);
  response.status(status).json(translated({ error: cause.message }, [cause]) satisfies Refused);
};
