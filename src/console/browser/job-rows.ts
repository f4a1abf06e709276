// The list's rows, and the jobs that are ticked in it. A row lasts as long as its job is listed.
import type { JobInfo } from '../../spool/operator/spool-api.js';
import { byId, type Content, element, fill, update } from './dom.js';
import { actionButtons } from './job-actions.js';
import { progressBar, reprintBadge, stateBadge } from './job-status.js';
import { hashOf } from './view.js';
import { timeOf, word } from './words.js';

const HITS_IN_SIGHT = 5;

const body = byId('job-rows');
const tickAll = byId('tick-all', HTMLInputElement);
let rows = new Map<number, Row>();

function hitLinks({ id, hits = [] }: JobInfo): Content {
  const links = hits
    .slice(0, HITS_IN_SIGHT)
    .map((page) => element('a.hit', { href: hashOf('jobs', id, page) }, word('pageNumbers', { pages: String(page) })));
  return [links, hits.length > HITS_IN_SIGHT && '…'];
}

function nameOf(job: JobInfo): Content {
  return [
    element('a.title', { href: hashOf('jobs', job.id), title: job.name }, element('bdi', {}, job.name || '—')),
    element(
      'div.aside',
      {},
      element('span.queue', {}, job.queue),
      element('span', {}, timeOf(job.received)),
      reprintBadge(job),
      hitLinks(job),
    ),
  ];
}

function statusOf(job: JobInfo): Content {
  const warnings = job.warnings.length;
  const warned = warnings > 0 && element('span.badge.warned', {}, word('jobs.warnings', { warnings }));
  return [stateBadge(job), warned, progressBar(job)];
}

class Row {
  readonly tick = element('input', { type: 'checkbox', onchange: drawTicked });
  private readonly name = element('td.name');
  private readonly pages = element('td.number');
  private readonly status = element('td.status');
  readonly node: HTMLElement;

  constructor(public job: JobInfo) {
    const tickCell = element('td.tick', {}, element('label', {}, this.tick));
    this.node = element('tr', {}, tickCell, element('td.number', {}, job.id), this.name, this.pages, this.status);
    this.node.onclick = ({ target }) => {
      const isOnControl = target instanceof Element && target.closest('a, .tick');
      if (!isOnControl) location.hash = hashOf('jobs', job.id);
    };
  }

  draw(job: JobInfo, isShown: boolean): void {
    this.job = job;
    this.node.ariaCurrent = isShown ? 'true' : null;
    this.tick.ariaLabel = word('jobs.tick', { id: String(job.id) });
    update(this.name, job.hits, () => nameOf(job));
    update(this.pages, job.pages, () => job.pages?.toLocaleString());
    update(this.status, job, () => statusOf(job));
  }
}

function drawTicked(): void {
  const jobs = [...rows.values()].filter(({ tick }) => tick.checked).map(({ job }) => job);
  tickAll.checked = jobs.length > 0 && jobs.length === rows.size;
  tickAll.indeterminate = jobs.length > 0 && jobs.length < rows.size;
  byId('ticked').hidden = jobs.length === 0;
  fill(byId('ticked-count'), word('jobs.ticked', { count: jobs.length }));
  const standing = jobs.map(({ id, state, pages, actions }) => [id, state, pages, actions]);
  update(byId('ticked-actions'), standing, () => actionButtons(jobs));
}

export function drawRows(jobs: JobInfo[], shownId: number | undefined): void {
  const before = rows;
  rows = new Map();
  for (const job of jobs) {
    const row = before.get(job.id) ?? new Row(job);
    row.draw(job, job.id === shownId);
    rows.set(job.id, row);
  }
  for (const [id, { node }] of before) if (!rows.has(id)) node.remove();
  // A row that is moved loses the focus, so only the new ones are put in.
  for (const [index, { node }] of [...rows.values()].entries()) {
    if (!node.isConnected) body.insertBefore(node, body.children.item(index));
  }
  drawTicked();
}

tickAll.onchange = () => {
  for (const { tick } of rows.values()) tick.checked = tickAll.checked;
  drawTicked();
};
