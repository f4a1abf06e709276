// How a job stands, in the list and beside its pages.
import type { JobInfo, ReprintOptions } from '../../spool/operator/spool-api.js';
import { type Content, element } from './dom.js';
import { word } from './words.js';

export function stateBadge({ state, awaitsRelease, isDamaged }: JobInfo): HTMLElement {
  if (isDamaged && state === 'failed') return element('span.badge.failed', {}, word('jobs.damaged'));
  const isAwaiting = state === 'held' && awaitsRelease;
  return element(`span.badge.${state}`, {}, word(isAwaiting ? 'jobs.awaitsRelease' : `state.${state}`));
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

export function progressBar({ progress }: JobInfo): Content {
  if (!progress) return undefined;
  const { stage, done, total, pages } = progress;
  const percent = Math.min(100, Math.floor((100 * done) / Math.max(total, 1)));
  const label = word(`progress.${stage}`, { percent });
  return element(
    'div.progress',
    {},
    element('progress', { max: 100, value: percent, ariaLabel: label }),
    element('span.hint', {}, label, Boolean(pages) && ` · ${word('pageCount', { count: pages })}`),
  );
}
