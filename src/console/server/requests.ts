import * as z from 'zod';
import type { QueueInfo, SpoolApi } from '../../spool/operator/spool-api';
import { counting } from '../routes';

/** A request that is not carried out. The message is for the operator. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly japanese: string,
  ) {
    super(message);
  }
}

export const MAX_UPLOAD_BYTES = 64 * 1024 * 1024;

export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const part = path.join('.') || 'request';
  throw new Refusal(400, `${part}: ${message}`, `${part} の値が正しくありません`);
}

/** A parameter of the path that counts from 1. */
export function numberIn<Name extends string>(params: Record<NoInfer<Name>, string>, name: Name): number {
  return checked(z.object({ [name]: counting }), params)[name];
}

export function queueIn(spool: SpoolApi, params: { queue: string }): QueueInfo {
  const queue = spool.queues().find(({ name }) => name === params.queue);
  if (!queue) throw new Refusal(404, 'there is no such queue', 'そのキューはありません');
  return queue;
}
