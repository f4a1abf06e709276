import type { JobInfo, JobState } from '../../spool/operator/spool-api.js';
import { latestOnly } from './actions.js';
import { api } from './api.js';
import { byId, type Choice, element, fill, setOptions } from './dom.js';
import { showJob, stateBadge } from './job-detail.js';
import { queueChoices, type View } from './view.js';
import { timeOf, word } from './words.js';

const STATES: JobState[] = ['queued', 'rendering', 'printing', 'done', 'failed', 'held'];
const ROWS = 50;

const searchField = byId('search', HTMLInputElement);
const stateField = byId('state-filter', HTMLSelectElement);
const queueField = byId('queue-filter', HTMLSelectElement);
const newerButton = byId('newer-jobs', HTMLButtonElement);
const olderButton = byId('older-jobs', HTMLButtonElement);

let chosenId: number | undefined;
/** For each step back from the newest jobs, the id that the list starts below. */
let steps: number[] = [];
let drawn = '';

function row(job: JobInfo): HTMLElement {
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

function drawRows(jobs: JobInfo[]): void {
  const rows = byId('job-rows');
  const focused = rows.querySelector<HTMLAnchorElement>('a:focus')?.hash;
  fill(rows, jobs.slice(0, ROWS).map(row));
  if (focused) rows.querySelector<HTMLElement>(`a[href="${focused}"]`)?.focus();
  byId('no-jobs').hidden = jobs.length > 0;
  newerButton.disabled = steps.length === 0;
  olderButton.disabled = jobs.length <= ROWS;
  olderButton.onclick = () => turnTo([...steps, jobs[ROWS - 1].id]);
  byId('job-paging').hidden = newerButton.disabled && olderButton.disabled;
}

const refresh = latestOnly(async () => {
  const state = STATES.find((name) => name === stateField.value);
  const query = { search: searchField.value, state, queue: queueField.value, before: steps.at(-1), limit: ROWS + 1 };
  const jobs = await api('GET /jobs', { query });
  chosenId ??= jobs.at(0)?.id;
  showJob(chosenId);
  const now = JSON.stringify([jobs, chosenId, steps]);
  if (now !== drawn) drawRows(jobs);
  drawn = now;
});

function turnTo(newSteps: number[]): void {
  steps = newSteps;
  refresh();
}

for (const field of [searchField, stateField, queueField]) field.oninput = () => turnTo([]);
newerButton.onclick = () => turnTo(steps.slice(0, -1));

export const jobsView: View = {
  open(queues, [id]) {
    if (id) chosenId = Number(id);
    drawn = '';
    const states = STATES.map((state): Choice => [state, word(`state.${state}`)]);
    setOptions(stateField, [['', word('jobs.allStates')], ...states]);
    setOptions(queueField, [['', word('jobs.allQueues')], ...queueChoices(queues)]);
    queueField.hidden = queues.length < 2;
    refresh();
  },
  onJobs: () => refresh(),
};
