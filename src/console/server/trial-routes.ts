import type { Router } from 'express';
import type { SpoolApi } from '../../spool/operator/spool-api';
import type { QueryOf } from '../route-types';
import { TRIAL_ROUTES } from '../routes';
import { downloadPdf, pdfNameFor } from './downloads';
import { sourceOfJob } from './job-routes';
import type { JobSource } from './job-source';
import { numberIn, queueIn, Refusal } from './requests';
import { routerFor } from './router';
import { changeSettings, differences } from './settings';
import type { TaskRunner } from './task-runner';
import { messagesOf, translated } from './translation';

interface TrialCall {
  params: { queue: string };
  query: QueryOf<(typeof TRIAL_ROUTES)['POST /queues/:queue/trial/pdf']>;
  file: Uint8Array;
}

/** A file is tried as a queue would print it. Nothing is kept, so the browser sends it with each request. */
export function trialRoutes(spool: SpoolApi, tasks: TaskRunner): Router {
  async function sourceOf({ params, query, file }: TrialCall): Promise<JobSource> {
    const today = spool.recipe(queueIn(spool, params).name);
    const recipe = { ...today, settings: changeSettings(today.settings, query.settings ?? {}) };
    if (!query.job) return { content: file, recipe };
    // A job of the spool needs the printer as it found it, with the forms that jobs before it had registered.
    const job = await sourceOfJob(spool, query.job);
    return { content: job.content, recipe: { ...recipe, memory: job.recipe.memory } };
  }

  return routerFor(TRIAL_ROUTES, {
    'POST /queues/:queue/trial': async (call) => {
      const source = await sourceOf(call);
      const { job: id = 1, name = 'job', page = 1 } = call.query;
      const { queue } = call.params;
      const changed = differences(spool.recipe(queue).settings, source.recipe.settings);
      const trial = await tasks.run('tryJob', { source, page, job: { id, name, queue } });
      return translated({ ...trial, changed, pdfName: pdfNameFor(name) }, messagesOf(trial.report.warnings));
    },
    'POST /queues/:queue/trial/pages/:page': async (call) => {
      return tasks.run('viewTrialPage', { source: await sourceOf(call), page: numberIn(call.params, 'page') });
    },
    'POST /queues/:queue/trial/pages/:page/place': async (call) => {
      const source = await sourceOf(call);
      if (source.recipe.settings.up > 1) {
        throw new Refusal(
          422,
          'set --up to 1 to make a field',
          '項目を作るときは、1 枚あたりのページ数を 1 にしてください',
        );
      }
      const { x, y, width, height } = call.query;
      const place = await tasks.run('findPlace', {
        source,
        page: numberIn(call.params, 'page'),
        area: { x, y, width, height },
      });
      if (!place)
        throw new Refusal(
          422,
          'this page has no text to make a field of',
          'このページには項目にできる文字がありません',
        );
      return place;
    },
    'POST /queues/:queue/trial/pdf': async (call) => {
      await downloadPdf(call.response, tasks, { source: await sourceOf(call), title: '' });
    },
  });
}
