import { basename } from 'node:path';
import type { Router } from 'express';
import { msg } from '../../messages';
import { messagesOf } from '../../page/report';
import type { JobAction } from '../../spool/model/commands';
import type { Job, ReprintOptions } from '../../spool/model/job';
import type { Operations } from '../../spool/operations/operations';
import type { JobInfo } from '../../spool/operations/views';
import { JOB_ROUTES } from '../routes';
import { download, downloadPdf } from './downloads';
import type { JobSource } from './job-source';
import { HttpError, numberIn, run } from './requests';
import { routerFor } from './router';
import type { TaskRunner } from './task-runner';
import { translated } from './translation';

const DEFAULT_LIMIT = 50;
const DOCUMENTS_AT_ONCE = 100;

export function sourceOfJob(spool: Operations, id: number): JobSource & { content: string } {
  const job = spool.job(id);
  if (!job) throw new HttpError(404, msg('console.noOriginal', { id }));
  const { file, ticket } = spool.original(job);
  return { content: file, ticket };
}

export function jobRoutes(spool: Operations, tasks: TaskRunner): Router {
  function jobIn(params: { id: string }): Job {
    const id = numberIn(params, 'id');
    const job = spool.job(id);
    if (!job) throw new HttpError(404, msg('operations.noJob', { id }));
    return job;
  }

  async function act(action: JobAction, params: { id: string }, options?: ReprintOptions): Promise<JobInfo> {
    return spool.info((await run(spool, { action, id: jobIn(params).id, options })).job as Job);
  }

  return routerFor(JOB_ROUTES, {
    'GET /jobs': async ({ query }) => (await spool.jobs({ ...query, limit: query.limit ?? DEFAULT_LIMIT })).jobs,
    'GET /search': ({ query }) => spool.jobs({ ...query, limit: query.limit ?? DEFAULT_LIMIT }),
    'GET /jobs/:id': ({ params }) => {
      const job = jobIn(params);
      const reasons = [job, ...spool.history(job.id)].map(({ reason }) => reason);
      return translated(spool.info(job), [...reasons, ...messagesOf(job)]);
    },
    'GET /jobs/:id/pages/:page': async ({ params, query }) => {
      const source = sourceOfJob(spool, jobIn(params).id);
      return tasks.run('viewPage', { source, page: numberIn(params, 'page'), search: query.search });
    },
    'GET /jobs/:id/documents': ({ params, query: { first = 1 } }) => {
      const all = spool.documents(jobIn(params).id);
      return { total: all.length, documents: all.slice(first - 1, first - 1 + DOCUMENTS_AT_ONCE) };
    },
    'GET /jobs/:id/documents/:document/pdf': async ({ params, response }) => {
      const { id } = jobIn(params);
      const document = spool.documents(id).at(numberIn(params, 'document') - 1);
      if (!document) throw new HttpError(404, msg('console.noDocument', { id }));
      await downloadPdf(response, tasks, { source: sourceOfJob(spool, id), title: basename(document.file), document });
    },
    'GET /jobs/:id/pdf': async ({ params, response }) => {
      const { id, name } = jobIn(params);
      await downloadPdf(response, tasks, { source: sourceOfJob(spool, id), title: name });
    },
    'GET /jobs/:id/original': async ({ params, response }) => {
      const { id, name } = jobIn(params);
      const { content } = sourceOfJob(spool, id);
      await download(response, content, name, 'application/octet-stream');
    },
    'POST /jobs/:id/retry': ({ params }) => act('retry', params),
    'POST /jobs/:id/cancel': ({ params }) => act('cancel', params),
    'POST /jobs/:id/dismiss': ({ params }) => act('dismiss', params),
    'POST /jobs/:id/release': ({ params }) => act('release', params),
    'POST /jobs/:id/reprint': ({ params, body }) => act('reprint', params, body),
  });
}
