// Checks what a request names. What lies outside the caller's queues is refused just as what does not exist.
import * as z from 'zod';
import { msg } from '../../messages';
import type { JobDocument } from '../../spool/model/document';
import type { Job } from '../../spool/model/job';
import type { QueueSetup } from '../../spool/model/queue';
import { includesRight, type Right } from '../../spool/model/users';
import { isInScope, type Operations } from '../../spool/operations/operations';
import { counting } from '../routes';
import type { Caller } from './access';
import { HttpError } from './http-error';

export const MAX_UPLOAD_BYTES = 64 * 1024 * 1024;

type Asked<Name extends string> = { params: Record<Name, string | number>; caller: Caller };

export function checked<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value ?? {});
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  const part = path.join('.') || 'request';
  throw new HttpError(400, msg('console.badValue', { part, detail: message }));
}

export function checkRight({ right }: Caller, needed: Right): void {
  if (includesRight(right, needed)) return;
  throw new HttpError(403, msg(right === 'configure' ? 'console.needsAdministrator' : 'console.notAllowed'));
}

/** A parameter of the path that counts from 1. */
export function numberIn<Name extends string>(params: Record<NoInfer<Name>, string | number>, name: Name): number {
  return checked(z.object({ [name]: counting }), params)[name];
}

export const queuesOf = (spool: Operations, { queues }: Caller): QueueSetup[] =>
  spool.queues().filter(({ name }) => isInScope(queues, name));

export function queueIn(spool: Operations, { params, caller }: Asked<'queue'>): QueueSetup {
  const queue = queuesOf(spool, caller).find(({ name }) => name === params.queue);
  if (!queue) throw new HttpError(404, msg('console.noQueue'));
  return queue;
}

export function jobIn(spool: Operations, { params, caller }: Asked<'id'>): Job {
  const id = numberIn(params, 'id');
  const job = spool.store.job(id);
  if (!job || !isInScope(caller.queues, job.queue)) throw new HttpError(404, msg('operations.noJob', { id }));
  return job;
}

export function documentIn(spool: Operations, { params, caller }: Asked<'document'>): [JobDocument, Job] {
  const id = numberIn(params, 'document');
  const document = spool.store.document(id);
  const job = document && spool.store.job(document.job);
  if (!job || !isInScope(caller.queues, job.queue)) throw new HttpError(404, msg('documents.noDocument', { id }));
  return [document, job];
}
