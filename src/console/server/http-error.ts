import type { Message } from '../../messages';
import { PagesprintError } from '../../page/problems';

/** A request that is not carried out. The message is for the operator. */
export class HttpError extends PagesprintError {
  constructor(
    readonly status: number,
    message: Message,
    readonly headers: Record<string, string | number> = {},
  ) {
    super('input', message);
  }
}
