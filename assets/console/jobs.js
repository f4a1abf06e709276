import { api } from './api.js';
import { byId, element, fill, latestOnly, setOptions } from './dom.js';
import { showJob, stateBadge } from './job-detail.js';
import { timeOf, word } from './words.js';

const STATES = ['queued', 'rendering', 'printing', 'done', 'failed', 'held'];
const ROWS = 50;

let chosenId;
/** For each step back from the newest jobs, the id that the list starts below. */
let steps = [];
let drawn = '';

function row(job) {
  const href = `#jobs/${job.id}`;
  const warnings = job.warnings.length;
  return element(
    'tr',
    { onclick: () => (location.hash = href), ariaCurrent: job.id === chosenId ? 'true' : null },
    element('td.number', {}, job.id),
    element('td.name', {}, element('a', { href, title: job.name }, element('bdi', {}, job.name || '—'))),
    element('td.time', {}, timeOf(job.received)),
    element('td.number', {}, job.pages?.toLocaleString()),
    element(
      'td',
      {},
      stateBadge(job),
      warnings > 0 && element('span.badge.warned', {}, word('jobs.warnings', { warnings })),
    ),
  );
}

function drawRows(jobs) {
  const rows = byId('job-rows');
  const focused = rows.contains(document.activeElement) && document.activeElement.hash;
  fill(rows, jobs.slice(0, ROWS).map(row));
  if (focused) rows.querySelector(`a[href="${focused}"]`)?.focus();
  byId('no-jobs').hidden = jobs.length > 0;
  byId('job-paging').hidden = steps.length === 0 && jobs.length <= ROWS;
  Object.assign(byId('newer-jobs'), { disabled: steps.length === 0, onclick: () => page(steps.slice(0, -1)) });
  Object.assign(byId('older-jobs'), {
    disabled: jobs.length <= ROWS,
    onclick: () => page([...steps, jobs[ROWS - 1].id]),
  });
}

const refresh = latestOnly(async () => {
  const [search, state, queue] = ['search', 'state-filter', 'queue-filter'].map((id) => byId(id).value);
  const jobs = await api(['jobs'], { query: { search, state, queue, before: steps.at(-1), limit: ROWS + 1 } });
  chosenId ??= jobs[0]?.id;
  showJob(chosenId);
  const now = JSON.stringify([jobs, chosenId, steps]);
  if (now !== drawn) drawRows(jobs);
  drawn = now;
});

function page(newSteps) {
  steps = newSteps;
  refresh();
}

for (const id of ['search', 'state-filter', 'queue-filter']) byId(id).oninput = () => page([]);

export const jobsView = {
  open(queues, id) {
    if (id) chosenId = Number(id);
    drawn = '';
    setOptions(byId('state-filter'), [
      ['', word('jobs.allStates')],
      ...STATES.map((state) => [state, word(`state.${state}`)]),
    ]);
    setOptions(byId('queue-filter'), [['', word('jobs.allQueues')], ...queues.map(({ name }) => [name, name])]);
    byId('queue-filter').hidden = queues.length < 2;
    refresh();
  },
  onJobs: () => refresh(),
};
