import type { Router } from 'express';
import type { JobInfo, SpoolApi } from '../../spool/operator/spool-api';
import { JOB_ROUTES } from '../routes';
import { download, downloadPdf } from './downloads';
import { jobIdIn, pageIn, Refusal } from './requests';
import { routerFor } from './router';
import type { TaskRunner } from './task-runner';
import type { JobSource } from './job-source';

const DEFAULT_LIMIT = 50;

export async function sourceOfJob(spool: SpoolApi, id: number): Promise<JobSource & { content: string }> {
  const original = await spool.original(id);
  if (!original) throw new Refusal(404, `the original of job ${id} is no longer kept`);
  return { content: original.file, recipe: original.recipe };
}

export function jobRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  async function jobIn(params: { id: string }): Promise<JobInfo> {
    const id = jobIdIn(params);
    const job = await spool.job(id);
    if (!job) throw new Refusal(404, `there is no job ${id}`);
    return job;
  }

  return routerFor(JOB_ROUTES, {
    'GET /jobs': ({ query }) => spool.jobs({ ...query, limit: query.limit ?? DEFAULT_LIMIT }),
    'GET /jobs/:id': ({ params }) => jobIn(params),
    'GET /jobs/:id/pages/:page': async ({ params }) => {
      const { id } = await jobIn(params);
      return tasks.run('viewPage', { source: await sourceOfJob(spool, id), page: pageIn(params) });
    },
    'GET /jobs/:id/pdf': async ({ params, response }) => {
      const { id, name } = await jobIn(params);
      await downloadPdf(response, tasks, await sourceOfJob(spool, id), name);
    },
    'GET /jobs/:id/original': async ({ params, response }) => {
      const { id, name } = await jobIn(params);
      const { content } = await sourceOfJob(spool, id);
      await download(response, content, name, 'application/octet-stream');
    },
    'POST /jobs/:id/retry': async ({ params }) => spool.retry((await jobIn(params)).id),
    'POST /jobs/:id/reprint': async ({ params }) => spool.reprint((await jobIn(params)).id),
  });
}
