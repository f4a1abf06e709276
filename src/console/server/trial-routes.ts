import type { Router } from 'express';
import type { SpoolApi } from '../../spool/operator/spool-api';
import { TRIAL_ROUTES } from '../routes';
import { downloadPdf } from './downloads';
import { pageIn, queueIn } from './requests';
import { routerFor } from './router';
import type { TaskRunner } from './task-runner';
import type { JobSource } from './job-source';

/** A file is tried as a queue would print it. Nothing is kept, so the browser sends it with each request. */
export function trialRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  function sourceOf({ params, file }: { params: { queue: string }; file: Uint8Array }): JobSource {
    return { content: file, recipe: spool.recipe(queueIn(spool, params).name) };
  }

  return routerFor(TRIAL_ROUTES, {
    'POST /queues/:queue/trial': (call) => tasks.run('tryJob', sourceOf(call)),
    'POST /queues/:queue/trial/pages/:page': (call) =>
      tasks.run('viewPage', { source: sourceOf(call), page: pageIn(call.params) }),
    'POST /queues/:queue/trial/pdf': (call) => downloadPdf(call.response, tasks, sourceOf(call), ''),
  });
}
