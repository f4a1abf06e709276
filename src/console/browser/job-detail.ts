import type { JobInfo } from '../../spool/operator/spool-api.js';
import { action, latestOnly, toast } from './actions.js';
import { api, unless, urlOf } from './api.js';
import { byId, type Content, element, fill } from './dom.js';
import { assumptionList, detail, facts, notice, warningList } from './report.js';
import { Viewer } from './viewer.js';
import { language, timeOf, word } from './words.js';

const viewer = new Viewer();
const about = element('div.about');
let shown = { about: '', pages: '' };

export const stateBadge = ({ state }: JobInfo): HTMLElement =>
  element(`span.badge.${state}`, {}, word(`state.${state}`));

async function retry({ id, state }: JobInfo): Promise<void> {
  if (state === 'held' && !confirm(word('jobs.confirmHeld'))) return;
  await api('POST /jobs/:id/retry', { id });
  toast(word('jobs.retried', { id: String(id) }));
}

async function reprint({ id, name, pages }: JobInfo): Promise<void> {
  if (!confirm(word('jobs.confirmReprint', { name, pages }))) return;
  const copy = await api('POST /jobs/:id/reprint', { id });
  toast(word('jobs.reprinted', { id: String(copy.id) }));
}

function actions(job: JobInfo): HTMLElement {
  const { id, state } = job;
  const hasPages = Boolean(job.pages);
  const isSetAside = state === 'failed' || state === 'held';
  return element(
    'div.actions',
    {},
    hasPages &&
      element('a.button.primary', { href: urlOf('GET /jobs/:id/pdf', { id }), download: '' }, word('jobs.pdf')),
    element('a.button', { href: urlOf('GET /jobs/:id/original', { id }), download: '' }, word('jobs.original')),
    isSetAside && element('button', { onclick: action(() => retry(job)) }, word('jobs.retry')),
    state === 'done' && hasPages && element('button', { onclick: action(() => reprint(job)) }, word('jobs.reprint')),
  );
}

function reasonNotice({ state, reason }: JobInfo): Content {
  if (!reason) return undefined;
  if (state === 'failed') return notice('error', word('reason.failed'), detail(reason));
  return notice('warning', word(state === 'held' ? 'reason.held' : 'reason.waiting'), detail(reason));
}

function drawAbout(job: JobInfo): void {
  const source = word(`source.${job.source}`, { id: String(job.reprintOf) });
  fill(
    about,
    element('h2', {}, element('bdi', {}, job.name), stateBadge(job)),
    facts(
      ['jobs.received', timeOf(job.received)],
      ['queue', job.queue],
      ['jobs.source', job.sender ? `${source} (${job.sender})` : source],
      ['bytes', job.bytes],
      ['jobs.savedAs', job.pdf?.split(/[\\/]/).at(-1), job.pdf],
    ),
    actions(job),
    reasonNotice(job),
    warningList(job.warnings),
    assumptionList(job.assumed),
  );
}

function drawPages({ id, pages, state }: JobInfo): void {
  viewer.clear(pages ? '' : word(pages === 0 ? 'noPages' : `state.${state}`));
  // A job that failed may still have a first page, which often shows what went wrong.
  if (pages || state === 'failed')
    viewer.showPages(pages || 1, (page) => api('GET /jobs/:id/pages/:page', { id, page }));
}

/** Draws only what has changed, so that news of other jobs does not turn the page back. */
export const showJob = latestOnly(async (id: number | undefined) => {
  const job = id && (await unless(404, api('GET /jobs/:id', { id })));
  if (!job) return fill(byId('job'), element('p.empty', {}, word('jobs.choose')));
  const now = {
    about: JSON.stringify([job, language()]),
    pages: [id, job.pages ?? job.state, language()].join(),
  };
  if (!about.isConnected) fill(byId('job'), about, viewer.node);
  if (now.about !== shown.about) drawAbout(job);
  if (now.pages !== shown.pages) drawPages(job);
  shown = now;
});
