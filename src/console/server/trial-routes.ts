import type { Router } from 'express';
import { msg } from '../../messages';
import type { QueryOf } from '../route-types';
import { TRIAL_ROUTES } from '../routes';
import type { Caller } from './access';
import { downloadNew, pdfNameFor, sourceOfJob } from './downloads';
import { HttpError } from './http-error';
import type { JobSource } from './job-source';
import { jobIn, numberIn, queueIn } from './requests';
import { type Parts, routerFor } from './router';
import { changeSettings, differences } from './settings';

interface TrialCall {
  params: { queue: string };
  query: QueryOf<(typeof TRIAL_ROUTES)['POST /queues/:queue/trial/pdf']>;
  file: Uint8Array;
  caller: Caller;
}

/** A file is tried as a queue would print it. Nothing is kept, so the browser sends it with each request. */
export function trialRoutes({ spool, access, tasks }: Parts): Router {
  function sourceOf({ params, query, file, caller }: TrialCall): JobSource {
    const today = spool.ticket(queueIn(spool, { params, caller }).name);
    const ticket = { ...today, settings: changeSettings(today.settings, query.settings ?? {}) };
    if (!query.job) return { content: file, ticket };
    // A job of the spool needs the printer as it found it, with the forms that jobs before it had registered.
    const job = sourceOfJob(spool, jobIn(spool, { params: { id: query.job }, caller }));
    return { content: job.content, ticket: { ...ticket, memory: job.ticket.memory } };
  }

  return routerFor(access, TRIAL_ROUTES, {
    'POST /queues/:queue/trial': async (call) => {
      const source = sourceOf(call);
      const { job: id = 1, name = 'job', page = 1 } = call.query;
      const { queue } = call.params;
      const changed = differences(spool.ticket(queue).settings, source.ticket.settings);
      const trial = await tasks.run('tryJob', { source, page, job: { id, name, queue } });
      return { ...trial, changed, pdfName: pdfNameFor(name) };
    },
    'POST /queues/:queue/trial/pages/:page': async (call) => {
      return tasks.run('viewTrialPage', { source: sourceOf(call), page: numberIn(call.params, 'page') });
    },
    'POST /queues/:queue/trial/pages/:page/place': async (call) => {
      const source = sourceOf(call);
      if (source.ticket.settings.up > 1) throw new HttpError(422, msg('console.needsOneUp'));
      const { x, y, width, height } = call.query;
      const place = await tasks.run('findPlace', {
        source,
        page: numberIn(call.params, 'page'),
        area: { x, y, width, height },
      });
      if (!place) throw new HttpError(422, msg('console.noText'));
      return place;
    },
    'POST /queues/:queue/trial/pdf': async (call) => {
      const [source, { job }] = [sourceOf(call), call.query];
      if (job) spool.record({ action: 'download', queue: spool.store.job(job)?.queue, job }, call.caller.by);
      await downloadNew(call.response, tasks, { source, info: { title: '' } }, pdfNameFor(''));
    },
  });
}
