// How a job stands, in the list and beside its pages.
import type { JobInfo, ReprintOptions } from '../../spool/operator/spool-api.js';
import { type Content, element } from './dom.js';
import { word } from './words.js';

/** Such as for a printer that is away. */
const isStalled = ({ state, reason }: JobInfo): boolean => state === 'printing' && Boolean(reason);

export function stateBadge(job: JobInfo): HTMLElement {
  const { state, awaitsRelease, isDamaged } = job;
  if (isStalled(job)) return element('span.badge.held', {}, word('jobs.stalled'));
  if (state === 'held' && awaitsRelease) return element('span.badge.held', {}, word('jobs.awaitsRelease'));
  if (state === 'failed' && isDamaged) return element('span.badge.failed', {}, word('jobs.damaged'));
  return element(`span.badge.${state}`, {}, word(`state.${state}`));
}

export function reprintBadge({ reprintOf }: JobInfo): Content {
  return (
    reprintOf !== undefined && element('span.badge.reprint', {}, word('jobs.reprintMark', { id: String(reprintOf) }))
  );
}

export function reprintTerms({ pages, to, fresh }: ReprintOptions = {}): string {
  const terms = [
    pages && word('reprint.somePages', { pages }),
    to && word('reprint.toQueue', { queue: to }),
    fresh && word('reprint.wasFresh'),
  ];
  return terms.filter(Boolean).join(' · ');
}

export function progressBar(job: JobInfo): Content {
  if (!job.progress || isStalled(job)) return undefined;
  const { stage, done, total, pages } = job.progress;
  const percent = Math.min(100, Math.floor((100 * done) / Math.max(total, 1)));
  const label = word(`progress.${stage}`, { percent });
  return element(
    'div.progress',
    {},
    element('progress', { max: 100, value: percent, ariaLabel: label }),
    element('span.hint', {}, label, Boolean(pages) && ` · ${word('pageCount', { count: pages })}`),
  );
}
