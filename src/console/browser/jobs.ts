import type { JobInfo } from '../../spool/operator/spool-api.js';
import { latestOnly } from './actions.js';
import { api } from './api.js';
import { byId, fill } from './dom.js';
import { type Opening, showJob } from './job-detail.js';
import { drawFilters, filters, onFiltersChanged } from './job-filters.js';
import { drawRows } from './job-rows.js';
import { notice } from './report.js';
import type { View } from './view.js';
import { word } from './words.js';

const ROWS = 50;

const newerButton = byId('newer-jobs', HTMLButtonElement);
const olderButton = byId('older-jobs', HTMLButtonElement);

let chosen: Pick<Opening, 'id' | 'page'> | undefined;
/** For each step back from the newest jobs, the id that the list starts below. */
let steps: number[] = [];
let lastSearch = '';

function drawPaging(jobs: JobInfo[]): void {
  newerButton.disabled = steps.length === 0;
  olderButton.disabled = jobs.length <= ROWS;
  olderButton.onclick = () => turnTo([...steps, jobs[ROWS - 1].id]);
  byId('job-paging').hidden = newerButton.disabled && olderButton.disabled;
}

/** An address that still named another job would make that job's link do nothing. */
function clearAddress(): void {
  if (byId('jobs').hidden) return;
  history.replaceState(null, '', '#jobs');
  byId('jobs').classList.remove('one-job');
}

/** A new search leads to its first hit, in the job on show if that has one. */
function choose(jobs: JobInfo[], search: string): Opening | undefined {
  const isNewSearch = search !== '' && search !== lastSearch;
  lastSearch = search;
  const best = jobs.find(({ id }) => id === chosen?.id) ?? jobs.at(0);
  if (best && (isNewSearch || !chosen)) chosen = { id: best.id };
  if (isNewSearch) clearAddress();
  const hits = jobs.find(({ id }) => id === chosen?.id)?.hits ?? [];
  return chosen && { ...chosen, found: hits.length > 0 ? { search, hits } : undefined };
}

const refresh = latestOnly(async () => {
  const query = { ...filters(), before: steps.at(-1), limit: ROWS + 1 };
  const { jobs, unsearched } = await api('GET /search', { query });
  showJob(choose(jobs, query.search ?? ''));
  drawRows(jobs.slice(0, ROWS), chosen?.id);
  drawPaging(jobs);
  byId('no-jobs').hidden = jobs.length > 0;
  fill(byId('unsearched'), unsearched > 0 && notice('warning', word('jobs.unsearched', { count: unsearched })));
});

function turnTo(newSteps: number[]): void {
  steps = newSteps;
  refresh();
}

onFiltersChanged(() => turnTo([]));
newerButton.onclick = () => turnTo(steps.slice(0, -1));

export const jobsView: View = {
  open(queues, [id, page]) {
    if (Number(id) > 0) chosen = { id: Number(id), page: Number(page) || undefined };
    // A narrow screen has room for the list or a job, not both.
    byId('jobs').classList.toggle('one-job', Boolean(id));
    scrollTo(0, 0);
    drawFilters(queues);
    refresh();
  },
  onChange: () => refresh(),
};
