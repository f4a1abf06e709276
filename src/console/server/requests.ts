import * as z from 'zod';
import { type Message, msg } from '../../messages';
import { PagesprintError } from '../../page/problems';
import type { Command } from '../../spool/model/commands';
import type { QueueSetup } from '../../spool/model/queue';
import type { Result } from '../../spool/operations/commands';
import type { Operations } from '../../spool/operations/operations';
import { counting } from '../routes';

/** A request that is not carried out. The message is for the operator. */
export class HttpError extends PagesprintError {
  constructor(
    readonly status: number,
    message: Message,
  ) {
    super('input', message);
  }
}

export const MAX_UPLOAD_BYTES = 64 * 1024 * 1024;

export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const part = path.join('.') || 'request';
  throw new HttpError(400, msg('console.badValue', { part, detail: message }));
}

/** A parameter of the path that counts from 1. */
export function numberIn<Name extends string>(params: Record<NoInfer<Name>, string>, name: Name): number {
  return checked(z.object({ [name]: counting }), params)[name];
}

export const run = (spool: Operations, command: Command): Promise<Result> =>
  spool.commands.run(command, { actor: 'console' });

export function queueIn(spool: Operations, params: { queue: string }): QueueSetup {
  const queue = spool.queues().find(({ name }) => name === params.queue);
  if (!queue) throw new HttpError(404, msg('console.noQueue'));
  return queue;
}
