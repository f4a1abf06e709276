import { ImageError } from '../images/picture';
import { PagesprintError } from '../page/problems';

/** Gives a reader's refusal the form that callers expect, and leaves any other error as it is. */
export function asRefusal(error: unknown): unknown {
  return error instanceof ImageError
    ? new PagesprintError(error.reason === 'limit' ? 'limit' : 'input', error.message)
    : error;
}
