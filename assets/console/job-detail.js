import { api, urlOf } from './api.js';
import { action, byId, element, fill, latestOnly, toast } from './dom.js';
import { assumptionList, detail, facts, notice, warningList } from './report.js';
import { Viewer } from './viewer.js';
import { language, timeOf, word } from './words.js';

const viewer = new Viewer();
const about = element('div.about');
const shown = { about: '', pages: '' };

export const stateBadge = ({ state }) => element(`span.badge.${state}`, {}, word(`state.${state}`));

async function retry(job) {
  if (job.state === 'held' && !confirm(word('jobs.confirmHeld'))) return;
  await api(['jobs', job.id, 'retry'], { method: 'POST' });
  toast(word('jobs.retried', { id: String(job.id) }));
}

async function reprint(job) {
  if (!confirm(word('jobs.confirmReprint', job))) return;
  const { id } = await api(['jobs', job.id, 'reprint'], { method: 'POST' });
  toast(word('jobs.reprinted', { id: String(id) }));
}

function actions(job) {
  const link = (kind, part) =>
    element(`a.button${kind}`, { href: urlOf(['jobs', job.id, part]), download: '' }, word(`jobs.${part}`));
  const button = (label, work) => element('button', { onclick: action(() => work(job)) }, word(label));
  return element(
    'div.actions',
    {},
    job.pages > 0 && link('.primary', 'pdf'),
    link('', 'original'),
    ['failed', 'held'].includes(job.state) && button('jobs.retry', retry),
    job.state === 'done' && job.pages > 0 && button('jobs.reprint', reprint),
  );
}

function reason({ state, reason: text }) {
  const kind = ['failed', 'held'].includes(state) ? state : 'waiting';
  return text && notice(kind === 'failed' ? 'error' : 'warning', word(`reason.${kind}`), detail(text));
}

function drawAbout(job) {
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
    reason(job),
    warningList(job.warnings),
    assumptionList(job.assumed),
  );
}

function drawPages({ id, pages, state }) {
  const loadPage = (number) => api(['jobs', id, 'pages', number]);
  viewer.clear(pages > 0 ? '' : word(pages === 0 ? 'noPages' : `state.${state}`));
  // A job that failed may still have a first page, which often shows what went wrong.
  if (pages > 0 || state === 'failed') viewer.showPages(pages || 1, loadPage);
}

/** Draws only what has changed, so that news of other jobs does not turn the page back. */
export const showJob = latestOnly(async (id) => {
  const job =
    id && (await api(['jobs', id]).catch((error) => (error.status === 404 ? undefined : Promise.reject(error))));
  if (!job) return fill(byId('job'), element('p.empty', {}, word('jobs.choose')));
  const now = {
    about: JSON.stringify([job, language()]),
    pages: [id, job.pages ?? job.state, language()].join(),
  };
  if (!about.isConnected) fill(byId('job'), about, viewer.node);
  if (now.about !== shown.about) drawAbout(job);
  if (now.pages !== shown.pages) drawPages(job);
  Object.assign(shown, now);
});
