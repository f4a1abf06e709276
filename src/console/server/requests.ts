import express, { type Request, type RequestHandler } from 'express';
import type { z } from 'zod';
import type { QueueInfo, SpoolApi } from '../../spool/operator/spool-api';

/** A request that is not carried out. The message is for the operator. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export const MAX_UPLOAD_BYTES = 64 * 1024 * 1024;

export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Refusal(400, `${path.join('.') || 'request'}: ${message}`);
}

export function queueOf(spool: SpoolApi, request: Request): QueueInfo {
  const queue = spool.queues().find(({ name }) => name === request.params.queue);
  if (!queue) throw new Refusal(404, 'there is no such queue');
  return queue;
}

/** The body is a file, whatever type the browser takes it for. */
export const upload: RequestHandler = express.raw({ type: () => true, limit: MAX_UPLOAD_BYTES, inflate: false });

export const uploaded = ({ body }: Request): Uint8Array => (Buffer.isBuffer(body) ? body : Buffer.alloc(0));
