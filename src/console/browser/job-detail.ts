import type { JobEvent } from '../../spool/operator/spool-api.js';
import type { JobDetails } from '../answers.js';
import { latestOnly } from './actions.js';
import { api, unless, urlOf } from './api.js';
import { byId, type Content, element, fill, update } from './dom.js';
import { actionButtons } from './job-actions.js';
import { baseName, documentList } from './job-documents.js';
import { progressBar, reprintTerms, stateBadge } from './job-status.js';
import { assumptionList, facts, message, notice, timeline, warningList } from './report.js';
import { hashOf } from './view.js';
import { Viewer } from './viewer.js';
import { language, timeOf, word } from './words.js';

/** The job to show, and where in it. */
export interface Opening {
  id: number;
  page?: number;
  /** The words of a search, and the pages that have them. */
  found?: { search: string; hits: number[] };
}

const viewer = new Viewer();
const parts = {
  heading: element('div.part'),
  progress: element('div.part'),
  actions: element('div.actions'),
  notices: element('div.part'),
  documents: element('div.part'),
  history: element('section.history'),
};
const about = element('div.about', {}, Object.values(parts));
let shown = { id: 0, pages: '', place: '' };

const jobLink = (id: number, text: string): HTMLElement => element('a', { href: hashOf('jobs', id) }, text);

function sourceOf({ source, sender, reprintOf }: JobDetails): Content {
  const text = word(`source.${source}`, { id: String(reprintOf) });
  if (reprintOf !== undefined) return jobLink(reprintOf, text);
  return sender ? `${text} (${sender})` : text;
}

function heading(job: JobDetails): Content {
  const onlyPdf = (job.documents ?? 1) === 1 ? job.pdf : undefined;
  return [
    element('a.back', { href: '#jobs' }, word('jobs.back')),
    element('h2', {}, element('bdi', {}, job.name), stateBadge(job)),
    facts(
      [word('jobs.id'), String(job.id)],
      [word('jobs.received'), timeOf(job.received)],
      [word('queue'), job.queue !== '' && element('a', { href: hashOf('queues', job.queue) }, job.queue)],
      [word('jobs.source'), sourceOf(job)],
      [word('reprint.terms'), reprintTerms(job.reprint) || undefined],
      [word('bytes'), job.bytes],
      [word('jobs.savedAs'), onlyPdf && baseName(onlyPdf), onlyPdf],
    ),
  ];
}

function actions(job: JobDetails): Content {
  const { id } = job;
  const pdf = urlOf('GET /jobs/:id/pdf', { id });
  return [
    actionButtons([job]),
    Boolean(job.pages) && element('a.button', { href: pdf, download: '' }, word('jobs.pdf')),
    element('a.button', { href: urlOf('GET /jobs/:id/original', { id }), download: '' }, word('jobs.original')),
    element('a.button', { href: hashOf('try', id) }, word('jobs.try')),
  ];
}

function reasonNotice(job: JobDetails): Content {
  const reason = job.reason && message(job.reason, job);
  switch (job.state) {
    case 'failed':
      return notice('error', word('reason.failed'), reason);
    case 'held':
      return notice('warning', word(job.awaitsRelease ? 'reason.awaitsRelease' : 'reason.held'), reason);
    case 'paused':
      return notice('warning', word('reason.paused', { queue: job.queue }));
    case 'cancelled':
    case 'dismissed':
      return notice('plain', word(`reason.${job.state}`), reason);
    case 'done':
      return reason;
    default:
      return reason && notice('warning', word('reason.waiting'), reason);
  }
}

function history(job: JobDetails): Content {
  function describe({ event, reason, job: copy }: JobEvent): Content {
    const text = word(`event.${event}`, { id: String(copy) });
    return [copy === undefined ? text : jobLink(copy, text), reason && message(reason, job)];
  }
  const events = job.history.map((event) => ({ time: event.time, what: describe(event) }));
  return [element('h3', {}, word('history')), timeline(events)];
}

function drawAbout(job: JobDetails): void {
  const steady = { ...job, progress: undefined };
  update(parts.heading, steady, () => heading(job));
  update(parts.progress, [job.progress, job.reason], () => progressBar(job));
  update(parts.actions, [job.id, job.state, job.pages, job.actions], () => actions(job));
  update(parts.notices, steady, () => [reasonNotice(job), warningList(job.warnings, job), assumptionList(job.assumed)]);
  update(parts.documents, [job.id, job.documents], () => documentList(job, (page) => viewer.turnTo(page)));
  update(parts.history, [job.id, job.history], () => history(job));
}

function drawPages({ id, pages, state }: JobDetails, page: number, found: Opening['found']): void {
  // A job that failed may still have a first page, which often shows what went wrong.
  const count = pages || (state === 'failed' ? 1 : 0);
  if (count === 0) return viewer.clear(word(pages === 0 ? 'noPages' : `state.${state}`));
  if (id !== shown.id) viewer.clear();
  const query = { search: found?.search };
  viewer.showPages({ count, page, hits: found?.hits ?? [] }, (wanted) =>
    api('GET /jobs/:id/pages/:page', { id, page: wanted, query }),
  );
}

/** Draws only what has changed, so that news of other jobs does not turn the page back. */
export const showJob = latestOnly(async (opening: Opening | undefined) => {
  const job = opening && (await unless(404, api('GET /jobs/:id', { id: opening.id })));
  if (!opening || !job) {
    const back = element('a.back', { href: '#jobs' }, word('jobs.back'));
    return fill(byId('job'), element('p.empty', {}, word('jobs.choose'), back));
  }
  if (!about.isConnected) fill(byId('job'), about, viewer.node);
  drawAbout(job);
  const now = { id: job.id, pages: [job.pages ?? job.state, language()].join(), place: JSON.stringify(opening) };
  if (now.place !== shown.place) drawPages(job, opening.page ?? opening.found?.hits[0] ?? 1, opening.found);
  else if (now.pages !== shown.pages) drawPages(job, viewer.page, opening.found);
  shown = now;
});
