import { createReadStream } from 'node:fs';
import { mkdtemp, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { type Request, type Response, Router } from 'express';
import { z } from 'zod';
import { JOB_STATES, type JobInfo, type SpoolApi } from '../../spool/operator/spool-api';
import { checked, queueOf, Refusal, upload, uploaded } from './requests';
import type { JobSource } from './tasks';
import type { TaskRunner } from './task-runner';

export const counting = z.coerce.number().int().min(1);

const JOB_QUERY = z
  .object({
    search: z.string().max(200),
    queue: z.string(),
    state: z.enum(JOB_STATES),
    before: counting,
    limit: counting.max(1000),
  })
  .partial();

const pageNumber = (request: Request): number => checked(z.object({ page: counting }), request.params).page;

export async function sourceOfJob(spool: SpoolApi, id: number): Promise<JobSource & { content: string }> {
  const original = await spool.original(id);
  if (!original) throw new Refusal(404, `the original of job ${id} is no longer kept`);
  return { content: original.file, recipe: original.recipe };
}

async function download(response: Response, file: string, name: string, type: string): Promise<void> {
  const { size } = await stat(file);
  response.attachment(name.replace(/[\p{Cc}\p{Cs}/\\]/gu, '_') || 'job');
  response.set({ 'Content-Type': type, 'Content-Length': String(size) });
  await pipeline(createReadStream(file), response);
}

/** The PDF is made again. The archived one may have been moved, and another job's may have taken its name. */
async function downloadPdf(response: Response, tasks: TaskRunner, source: JobSource, title: string): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), 'pagesprint-console-'));
  try {
    const file = join(folder, 'job.pdf');
    await tasks.run('savePdf', { source, file, title });
    await download(response, file, `${title.replace(/\.\w{1,4}$/, '') || 'job'}.pdf`, 'application/pdf');
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

export function jobRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  const jobOf = async (request: Request): Promise<JobInfo> => {
    const { id } = checked(z.object({ id: counting }), request.params);
    const job = await spool.job(id);
    if (!job) throw new Refusal(404, `there is no job ${id}`);
    return job;
  };
  return Router()
    .get('/jobs', async (request, response) => {
      response.json(await spool.jobs({ limit: 50, ...checked(JOB_QUERY, request.query) }));
    })
    .get('/jobs/:id', async (request, response) => {
      response.json(await jobOf(request));
    })
    .get('/jobs/:id/pages/:page', async (request, response) => {
      const source = await sourceOfJob(spool, (await jobOf(request)).id);
      response.json(await tasks.run('viewPage', { source, page: pageNumber(request) }));
    })
    .get('/jobs/:id/pdf', async (request, response) => {
      const { id, name } = await jobOf(request);
      await downloadPdf(response, tasks, await sourceOfJob(spool, id), name);
    })
    .get('/jobs/:id/original', async (request, response) => {
      const { id, name } = await jobOf(request);
      await download(response, (await sourceOfJob(spool, id)).content, name, 'application/octet-stream');
    })
    .post('/jobs/:id/retry', async (request, response) => {
      response.json(await spool.retry((await jobOf(request)).id));
    })
    .post('/jobs/:id/reprint', async (request, response) => {
      response.json(await spool.reprint((await jobOf(request)).id));
    });
}

/** A file is tried as a queue would print it. Nothing is kept, so the browser sends it with each request. */
export function trialRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  const sourceOf = (request: Request): JobSource => ({
    content: uploaded(request),
    recipe: spool.recipe(queueOf(spool, request).name),
  });
  return Router()
    .post('/queues/:queue/trial', upload, async (request, response) => {
      response.json(await tasks.run('tryJob', sourceOf(request)));
    })
    .post('/queues/:queue/trial/pages/:page', upload, async (request, response) => {
      response.json(await tasks.run('viewPage', { source: sourceOf(request), page: pageNumber(request) }));
    })
    .post('/queues/:queue/trial/pdf', upload, async (request, response) => {
      await downloadPdf(response, tasks, sourceOf(request), '');
    });
}
