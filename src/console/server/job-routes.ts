import { basename } from 'node:path';
import type { Router } from 'express';
import type { JobInfo, SpoolApi } from '../../spool/operator/spool-api';
import { JOB_ROUTES } from '../routes';
import { download, downloadPdf } from './downloads';
import type { JobSource } from './job-source';
import { numberIn, Refusal } from './requests';
import { routerFor } from './router';
import type { TaskRunner } from './task-runner';
import { messagesOf, translated } from './translation';

const DEFAULT_LIMIT = 50;
const DOCUMENTS_AT_ONCE = 100;

export async function sourceOfJob(spool: SpoolApi, id: number): Promise<JobSource & { content: string }> {
  const original = await spool.original(id);
  if (!original)
    throw new Refusal(404, `the original of job ${id} is no longer kept`, `ジョブ ${id} の元データは残っていません`);
  return { content: original.file, recipe: original.recipe };
}

export function jobRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  async function jobIn(params: { id: string }): Promise<JobInfo> {
    const id = numberIn(params, 'id');
    const job = await spool.job(id);
    if (!job) throw new Refusal(404, `there is no job ${id}`, `ジョブ ${id} はありません`);
    return job;
  }

  return routerFor(JOB_ROUTES, {
    'GET /jobs': ({ query }) => spool.jobs({ ...query, limit: query.limit ?? DEFAULT_LIMIT }),
    'GET /search': ({ query }) => spool.search({ ...query, limit: query.limit ?? DEFAULT_LIMIT }),
    'GET /jobs/:id': async ({ params }) => {
      const job = await jobIn(params);
      const reasons = [job, ...job.history].map(({ reason }) => reason);
      return translated(job, [...reasons, ...messagesOf(job.warnings)]);
    },
    'GET /jobs/:id/pages/:page': async ({ params, query }) => {
      const source = await sourceOfJob(spool, (await jobIn(params)).id);
      return tasks.run('viewPage', { source, page: numberIn(params, 'page'), search: query.search });
    },
    'GET /jobs/:id/documents': async ({ params, query: { first = 1 } }) => {
      const all = await spool.documents((await jobIn(params)).id);
      return { total: all.length, documents: all.slice(first - 1, first - 1 + DOCUMENTS_AT_ONCE) };
    },
    'GET /jobs/:id/documents/:document/pdf': async ({ params, response }) => {
      const { id } = await jobIn(params);
      const document = (await spool.documents(id)).at(numberIn(params, 'document') - 1);
      if (!document) throw new Refusal(404, `job ${id} has no such document`, `ジョブ ${id} にその文書はありません`);
      await downloadPdf(response, tasks, {
        source: await sourceOfJob(spool, id),
        title: basename(document.file),
        document,
      });
    },
    'GET /jobs/:id/pdf': async ({ params, response }) => {
      const { id, name } = await jobIn(params);
      await downloadPdf(response, tasks, { source: await sourceOfJob(spool, id), title: name });
    },
    'GET /jobs/:id/original': async ({ params, response }) => {
      const { id, name } = await jobIn(params);
      const { content } = await sourceOfJob(spool, id);
      await download(response, content, name, 'application/octet-stream');
    },
    'POST /jobs/:id/retry': async ({ params }) => spool.retry((await jobIn(params)).id),
    'POST /jobs/:id/cancel': async ({ params }) => spool.cancel((await jobIn(params)).id),
    'POST /jobs/:id/dismiss': async ({ params }) => spool.dismiss((await jobIn(params)).id),
    'POST /jobs/:id/release': async ({ params }) => spool.release((await jobIn(params)).id),
    'POST /jobs/:id/reprint': async ({ params, body }) => spool.reprint((await jobIn(params)).id, body),
  });
}
