import express, { type Request, type RequestHandler } from 'express';
import type { z } from 'zod';
import type { QueueInfo, SpoolControl } from '../control';
import type * as tasks from './tasks';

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
const MAX_WAITING_TASKS = 12;

export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new Refusal(400, `${path.join('.') || 'request'}: ${message}`);
}

export function queueOf(spool: SpoolControl, request: Request): QueueInfo {
  const queue = spool.queues().find(({ name }) => name === request.params.queue);
  if (!queue) throw new Refusal(404, 'there is no such queue');
  return queue;
}

/** The body is a file, whatever type the browser takes it for. */
export const upload: RequestHandler = express.raw({ type: () => true, limit: MAX_UPLOAD_BYTES, inflate: false });

export const uploaded = ({ body }: Request): Uint8Array => (Buffer.isBuffer(body) ? body : Buffer.alloc(0));

type Tasks = typeof tasks;
type ResultOf<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;

/** Does the console's heavy work outside the service's process, so that intake never waits for it. */
export class TaskRunner {
  private waiting = 0;

  constructor(private readonly spool: SpoolControl) {}

  async run<Name extends keyof Tasks>(name: Name, argument: Parameters<Tasks[Name]>[0]): Promise<ResultOf<Name>> {
    if (this.waiting >= MAX_WAITING_TASKS) throw new Refusal(503, 'too many previews are waiting; try again shortly');
    this.waiting++;
    try {
      return await this.spool.isolated<ResultOf<Name>>(require.resolve('./tasks'), name, argument);
    } finally {
      this.waiting--;
    }
  }
}
