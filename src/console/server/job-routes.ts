import type { Router } from 'express';
import { msg } from '../../messages';
import { messagesOf } from '../../page/report';
import type { JobCommand, JobOptions } from '../../spool/model/commands';
import type { JobDocument } from '../../spool/model/document';
import type { Job, JobQuery } from '../../spool/model/job';
import { MAIL_STATES, noteOn } from '../../spool/model/mail';
import { documentsOf, infoOfDocument } from '../../spool/operations/documents';
import { isInScope } from '../../spool/operations/operations';
import type { JobInfo } from '../../spool/operations/views';
import type { JobMail } from '../answers';
import { JOB_ROUTES } from '../routes';
import type { Caller } from './access';
import { download, downloadPdf, sourceOfJob } from './downloads';
import { HttpError } from './http-error';
import { jobIn, numberIn } from './requests';
import { type Parts, routerFor } from './router';
import { translated } from './translation';

const DEFAULT_LIMIT = 50;
const DOCUMENTS_AT_ONCE = 100;

type Call = { params: { id: string }; caller: Caller };

export function jobRoutes({ spool, access, tasks }: Parts): Router {
  const list = ({ query, caller }: { query: JobQuery; caller: Caller }): ReturnType<typeof spool.jobs> =>
    spool.jobs({ ...query, queues: caller.queues, limit: query.limit ?? DEFAULT_LIMIT });

  async function act(action: JobCommand['action'], call: Call, options: JobOptions = {}): Promise<JobInfo> {
    const { id } = jobIn(spool, call);
    const { to: queue } = options;
    if (queue && !isInScope(call.caller.queues, queue)) throw new HttpError(422, msg('operations.noQueue', { queue }));
    return spool.info((await spool.commands.run({ action, id, options }, call.caller.by)).job as Job);
  }

  return routerFor(access, JOB_ROUTES, {
    'GET /jobs': async (call) => (await list(call)).jobs,
    'GET /search': list,
    'GET /jobs/:id': (call) => {
      const job = jobIn(spool, call);
      const reasons = [job, ...spool.history(job.id)].map(({ reason }) => reason);
      return translated(spool.info(job), [...reasons, ...messagesOf(job)]);
    },
    'GET /jobs/:id/pages/:page': async (call) => {
      const [job, page] = [jobIn(spool, call), numberIn(call.params, 'page')];
      const view = await tasks.run('viewPage', { source: sourceOfJob(spool, job), page, search: call.query.search });
      const found = spool.store.documentAt(job.id, page);
      return { ...view, document: found && { id: found.id, pages: found.pages, status: found.status } };
    },
    'GET /jobs/:id/documents': (call) => {
      const [all, { first = 1 }] = [documentsOf(spool.store, jobIn(spool, call).id), call.query];
      return { total: all.length, documents: all.slice(first - 1, first - 1 + DOCUMENTS_AT_ONCE) };
    },
    'GET /jobs/:id/documents/:document/pdf': async (call) => {
      const job = jobIn(spool, call);
      const document = spool.store.documents(job.id).at(numberIn(call.params, 'document') - 1);
      if (!document?.file) throw new HttpError(404, msg('console.noDocument', { id: job.id }));
      await downloadPdf(spool, tasks, call, job, document);
    },
    'GET /jobs/:id/pdf': async (call) => {
      const job = jobIn(spool, call);
      await downloadPdf(spool, tasks, call, job, job.documents === 1 ? spool.store.documentAt(job.id, 1) : undefined);
    },
    'GET /jobs/:id/original': async (call) => {
      const job = jobIn(spool, call);
      spool.record({ action: 'download-original', queue: job.queue, job: job.id }, call.caller.by);
      await download(call.response, sourceOfJob(spool, job).content, job.name, 'application/octet-stream');
    },
    'POST /jobs/:id/retry': (call) => act('retry', call),
    'POST /jobs/:id/cancel': (call) => act('cancel', call, call.body),
    'POST /jobs/:id/dismiss': (call) => act('dismiss', call),
    'POST /jobs/:id/release': (call) => act('release', call),
    'GET /jobs/:id/mail': (call) => {
      const { id } = jobIn(spool, call);
      const hasDoubt = ({ mail }: JobDocument): number => Number(Boolean(mail?.state === 'awaiting' && noteOn(mail)));
      const all = MAIL_STATES.flatMap((state) =>
        spool.store.documentsWithMail(id, [state]).sort((a, b) => hasDoubt(b) - hasDoubt(a)),
      );
      const notes = all.map(({ mail }) => mail && noteOn(mail));
      return translated({ documents: all.map(infoOfDocument) as JobMail['documents'] }, notes);
    },
    'POST /jobs/:id/approve': (call) => act('approve', call, call.body),
    'POST /jobs/:id/reprint': (call) => act('reprint', call, call.body),
    'POST /jobs/:id/move': (call) => act('move', call, call.body),
  });
}
